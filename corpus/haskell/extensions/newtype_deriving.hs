{-# LANGUAGE GeneralisedNewtypeDeriving, DeriveFoldable, DeriveFunctor, DerivingStrategies #-}
data Odd a = Odd a

instance Foldable Odd where
  foldr f z (Odd x) = f x z
  length _ = 7

instance Functor Odd where
  fmap f (Odd x) = Odd (f x)

newtype Wrapped a = Wrapped (Odd a) deriving (Functor, Foldable)
newtype Stock a = Stock (Odd a) deriving stock Foldable
newtype Nested a = Nested (Odd (Maybe a)) deriving Foldable

main = do
  print (length (Wrapped (Odd 1)), sum (fmap (+ 1) (Wrapped (Odd 1))))
  print (length (Stock (Odd 1)), length (Nested (Odd (Just 1))))
