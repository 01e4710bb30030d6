-- Wrappers that choose a semigroup, and repetition in one.
module Data.Semigroup
  ( Semigroup ((<>), sconcat, stimes), stimesMonoid, stimesIdempotent, stimesIdempotentMonoid, mtimesDefault
  , Min (..), Max (..), First (..), Last (..), WrappedMonoid (..)
  , Dual (..), Endo (..), All (..), Any (..), Sum (..), Product (..)
  , diff, cycle1, Arg (..), ArgMin, ArgMax
  ) where

import Data.Monoid (All (..), Any (..), Dual (..), Endo (..), Product (..), Sum (..))
import Internal.NonEmpty ()

mtimesDefault :: (Integral n, Monoid a) => n -> a -> a
mtimesDefault n a = if n == 0 then mempty else unwrapMonoid (stimes n (WrapMonoid a))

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
  combineAll = regrouping (\xs -> reduce (<>) xs mempty <> mempty)
  hasPlainMonoid ~a = hasPlainOrd a

newtype Max a = Max {getMax :: a}
  deriving (Eq, Ord, Show, Bounded, Num, Functor, Foldable, Traversable)

instance Ord a => Semigroup (Max a) where
  Max a <> Max b = Max (max a b)
  stimes = stimesIdempotent

instance (Ord a, Bounded a) => Monoid (Max a) where
  mempty = minBound
  combineAll = regrouping (\xs -> reduce (<>) xs mempty <> mempty)
  hasPlainMonoid ~a = hasPlainOrd a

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
  min x@(Arg a _) y@(Arg b _) = if a <= b then x else y
  max x@(Arg a _) y@(Arg b _) = if a >= b then x else y
