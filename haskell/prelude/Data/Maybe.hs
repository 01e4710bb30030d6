-- Optional values.
module Data.Maybe
  ( Maybe (..), maybe, isJust, isNothing, fromJust, fromMaybe
  , listToMaybe, maybeToList, catMaybes, mapMaybe
  ) where

isJust, isNothing :: Maybe a -> Bool
isJust = maybe False (\_ -> True)
isNothing = maybe True (\_ -> False)

fromJust :: Maybe a -> a
fromJust m = fromMaybe (error "Maybe.fromJust: Nothing") m

fromMaybe :: a -> Maybe a -> a
fromMaybe ~none m = case m of { Just a -> a; Nothing -> none }

listToMaybe :: [a] -> Maybe a
listToMaybe xs = case each (\_ x -> Stop x) () xs of
  Stop x -> Just x
  Next _ -> Nothing

maybeToList :: Maybe a -> [a]
maybeToList = maybe [] (: [])

catMaybes :: [Maybe a] -> [a]
catMaybes = mapMaybe id
