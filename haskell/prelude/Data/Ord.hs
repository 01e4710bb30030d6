-- Orderings.
module Data.Ord
  (Ord (compare, (<), (<=), (>), (>=), max, min), Ordering (..), comparing, Down (..)) where

comparing :: Ord b => (a -> b) -> a -> a -> Ordering
comparing f a b = compare (f a) (f b)

newtype Down a = Down {getDown :: a}
  deriving (Eq, Num, Semigroup, Monoid, Functor, Foldable, Traversable)

instance Ord a => Ord (Down a) where
  compare (Down a) (Down b) = compare b a
  hasPlainOrd ~a = hasPlainOrd (getDown a)

instance Show a => Show (Down a) where
  showsPrec d (Down a) = showParen (d > 10) (showString "Down " . showsPrec 11 a)
  readsAhead ~a = readsAhead (getDown a)

instance Bounded a => Bounded (Down a) where
  minBound = Down maxBound
  maxBound = Down minBound

instance Applicative Down where
  pure = Down
  Down f <*> Down a = Down (f a)

instance Monad Down where
  Down a >>= k = k a
