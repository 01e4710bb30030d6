-- Values of one type or another.
module Data.Either
  ( Either (..), either, lefts, rights, partitionEithers, isLeft, isRight, fromLeft, fromRight
  ) where

lefts :: [Either a b] -> [a]
lefts = mapMaybe (either Just (\_ -> Nothing))

rights :: [Either a b] -> [b]
rights = mapMaybe (either (\_ -> Nothing) Just)

partitionEithers :: [Either a b] -> ([a], [b])
partitionEithers es = unzipping es (lefts es, rights es)

isLeft, isRight :: Either a b -> Bool
isLeft = either (\_ -> True) (\_ -> False)
isRight = either (\_ -> False) (\_ -> True)

fromLeft :: a -> Either a b -> a
fromLeft ~other e = case e of { Left a -> a; Right _ -> other }

fromRight :: b -> Either a b -> b
fromRight ~other e = case e of { Right b -> b; Left _ -> other }
