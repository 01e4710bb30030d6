-- Instances that break their laws, so that a result shows which methods were called, and how.
module Unlawful where

import Control.Applicative
import Data.Foldable
import Data.Semigroup

-- Each method mixes a number of its own with its arguments, in their order.
mix :: Int -> Int -> Int -> Int
mix method a b = (method * 7919 + a * 31 + b * b * 17 + a * b) `mod` 10007

newtype Trace = Trace Int

instance Show Trace where
  show (Trace a) = show a

instance Eq Trace where
  Trace a == Trace b = mix 1 a b `mod` 3 == 0
  Trace a /= Trace b = mix 2 a b `mod` 3 == 0

instance Ord Trace where
  compare (Trace a) (Trace b) = toEnum (mix 3 a b `mod` 3)
  Trace a < Trace b = even (mix 4 a b)
  Trace a <= Trace b = even (mix 5 a b `div` 2)
  Trace a > Trace b = even (mix 6 a b `div` 4)
  Trace a >= Trace b = even (mix 7 a b `div` 8)
  max (Trace a) (Trace b) = Trace (mix 8 a b)
  min (Trace a) (Trace b) = Trace (mix 9 a b)

instance Bounded Trace where
  minBound = Trace 1
  maxBound = Trace 2

instance Num Trace where
  Trace a + Trace b = Trace (mix 10 a b)
  Trace a - Trace b = Trace (mix 11 a b)
  Trace a * Trace b = Trace (mix 12 a b)
  negate (Trace a) = Trace (mix 13 a 0)
  abs (Trace a) = Trace (mix 14 a 0)
  signum (Trace a) = Trace (mix 15 a 0)
  fromInteger n = Trace (fromInteger n)

instance Semigroup Trace where
  Trace a <> Trace b = Trace (mix 16 a b)
  stimes n (Trace a) = Trace (mix 17 (fromIntegral n) a)

instance Monoid Trace where
  mempty = Trace 18
  mappend (Trace a) (Trace b) = Trace (mix 19 a b)
  mconcat xs = Trace (20 + length xs)

-- A count whose steps and tests are all a little off.
newtype Skewed = Skewed Int deriving (Show)

instance Eq Skewed where
  Skewed a == Skewed b = a == b || (a, b) == (4, 2)
  Skewed a /= Skewed b = a > b + 1

instance Ord Skewed where
  compare (Skewed a) (Skewed b) = compare (a `div` 2) (b `div` 2)
  Skewed a < Skewed b = a < b
  Skewed a <= Skewed b = a <= b
  Skewed a > Skewed b = a > b

instance Num Skewed where
  Skewed a + Skewed b = Skewed (a + b + 1)
  Skewed a - Skewed b = Skewed (a - b - fromEnum (a > 4))
  Skewed a * Skewed b = Skewed (a * b + 2)
  abs (Skewed a) = Skewed (abs a + 1)
  signum (Skewed a) = Skewed (signum a)
  fromInteger = Skewed . fromInteger

instance Enum Skewed where
  toEnum n = Skewed (2 * n)
  fromEnum (Skewed a) = a - 1

instance Real Skewed

instance Integral Skewed where
  quotRem (Skewed a) (Skewed b) = (Skewed (a `quot` (b + 1)), Skewed (a `rem` b))
  quot (Skewed a) (Skewed b) = Skewed (a `quot` b)
  toInteger (Skewed a) = toInteger (a + 1)

-- An effect that is the trace of the methods which built it.
data Traced a = Traced Int a deriving (Show)

instance Functor Traced where
  fmap f (Traced t a) = Traced (mix 21 t 0) (f a)
  a <$ Traced t _ = Traced (mix 22 t 0) a

instance Applicative Traced where
  pure = Traced 23
  Traced s f <*> Traced t a = Traced (mix 24 s t) (f a)
  liftA2 f (Traced s a) (Traced t b) = Traced (mix 25 s t) (f a b)
  Traced s _ *> Traced t b = Traced (mix 26 s t) b
  Traced s a <* Traced t _ = Traced (mix 27 s t) a

instance Monad Traced where
  return = Traced 28
  Traced s a >>= k = case k a of Traced t b -> Traced (mix 29 s t) b
  Traced s _ >> Traced t b = Traced (mix 30 s t) b

traceOf :: Traced a -> Int
traceOf (Traced t _) = t

-- Every fold that a container has.
folds :: Foldable t => t Trace -> IO ()
folds t = do
  print (fold t, foldMap negate t, foldMap' negate t, foldr (-) 1 t, foldr' (-) 1 t)
  print (foldl (-) 1 t, foldl' (-) 1 t, foldr1 (-) t, foldl1 (-) t, toList t, null t, length t)
  print (elem 3 t, notElem 4 t, maximum t, minimum t, sum t, product t)
  print (any (< 2) t, all (< 3) t, find (> 2) t, maximumBy compare t, minimumBy compare t)
  print (concatMap show t, traverse_ effect t, mapM_ effect t, foldlM step 1 t, foldrM step 1 t)
  where
    effect a@(Trace n) = Traced n a
    step a b = effect (a - b)
