-- The functor that adds nothing.
module Data.Functor.Identity (Identity (..)) where

newtype Identity a = Identity {runIdentity :: a}
  deriving (Eq, Ord, Bounded, Num, Semigroup, Monoid, Functor, Traversable)

instance Foldable Identity where
  foldMap f (Identity a) = f a
  foldr f ~z (Identity a) = f a (delay z)
  maximum (Identity a) = a
  minimum (Identity a) = a
  sum (Identity a) = a
  product (Identity a) = a

instance Show a => Show (Identity a) where
  showsPrec d (Identity a) = showParen (d > 10) (showString "Identity " . showsPrec 11 a)
  readsAhead ~a = readsAhead (runIdentity a)

instance Applicative Identity where
  pure = Identity
  Identity f <*> ~a = Identity (f (delay (runIdentity a)))

instance Monad Identity where
  Identity a >>= k = k a
  runPure = if hasHeap () then Nothing else Just runIdentity
