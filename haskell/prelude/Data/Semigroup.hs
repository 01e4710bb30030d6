-- Wrappers that choose a semigroup, and repetition in one.
module Data.Semigroup
  ( Semigroup ((<>), stimes), stimesMonoid, stimesIdempotent, stimesIdempotentMonoid, mtimesDefault
  , Min (..), Max (..), First (..), Last (..), WrappedMonoid (..)
  , Dual (..), Endo (..), All (..), Any (..), Sum (..), Product (..)
  , diff, cycle1, Arg (..), ArgMin, ArgMax
  ) where

import Data.Monoid (All (..), Any (..), Dual (..), Endo (..), Product (..), Sum (..))

stimesMonoid, stimesIdempotentMonoid, mtimesDefault :: (Integral n, Monoid a) => n -> a -> a
stimesMonoid times a
  | times < 0 = error "stimesMonoid: negative multiplier"
  | times == 0 = mempty
  | otherwise = go a (times - 1) a
  where
    -- The result is n copies of x, and then the rest.
    go x n rest
      | n == 0 = rest
      | n == 1 = x <> rest
      | otherwise = go (x <> x) (n `quot` 2) (if odd n then x <> rest else rest)
stimesIdempotentMonoid n a
  | n < 0 = error "stimesIdempotentMonoid: negative multiplier"
  | n == 0 = mempty
  | otherwise = a
mtimesDefault n a
  | n < 0 = error "stimes: positive multiplier expected"
  | n == 0 = mempty
  | otherwise = stimes n a

stimesIdempotent :: Integral n => n -> a -> a
stimesIdempotent n a = if n > 0 then a else error "stimesIdempotent: positive multiplier expected"

diff :: Semigroup a => a -> Endo a
diff a = Endo (a <>)

cycle1 :: Semigroup a => a -> a
cycle1 a = a <> delay (cycle1 a)

newtype Min a = Min {getMin :: a}
  deriving (Eq, Ord, Show, Bounded, Num, Functor, Foldable, Traversable)

instance Ord a => Semigroup (Min a) where
  Min a <> Min b = Min (min a b)
  stimes = stimesIdempotent

instance (Ord a, Bounded a) => Monoid (Min a) where
  mempty = maxBound
  mconcat xs = reduce (<>) xs mempty <> mempty

newtype Max a = Max {getMax :: a}
  deriving (Eq, Ord, Show, Bounded, Num, Functor, Foldable, Traversable)

instance Ord a => Semigroup (Max a) where
  Max a <> Max b = Max (max a b)
  stimes = stimesIdempotent

instance (Ord a, Bounded a) => Monoid (Max a) where
  mempty = minBound
  mconcat xs = reduce (<>) xs mempty <> mempty

newtype First a = First {getFirst :: a}
  deriving (Eq, Ord, Show, Bounded, Functor, Foldable, Traversable)

instance Semigroup (First a) where
  a <> ~_ = a
  stimes = stimesIdempotent

newtype Last a = Last {getLast :: a}
  deriving (Eq, Ord, Show, Bounded, Functor, Foldable, Traversable)

instance Semigroup (Last a) where
  _ <> b = b
  stimes = stimesIdempotent

newtype WrappedMonoid a = WrapMonoid {unwrapMonoid :: a} deriving (Eq, Ord, Show, Bounded)

instance Monoid a => Semigroup (WrappedMonoid a) where
  WrapMonoid a <> ~b = WrapMonoid (mappend a (unwrapMonoid b))

instance Monoid a => Monoid (WrappedMonoid a) where
  mempty = WrapMonoid mempty

data Arg a b = Arg a b deriving (Show, Functor, Foldable, Traversable)

type ArgMin a b = Min (Arg a b)

type ArgMax a b = Max (Arg a b)

instance Eq a => Eq (Arg a b) where
  Arg a _ == Arg b _ = a == b

-- Both `min` and `max` keep the first of two equals.
instance Ord a => Ord (Arg a b) where
  compare (Arg a _) (Arg b _) = compare a b
  max a b = if a >= b then a else b
