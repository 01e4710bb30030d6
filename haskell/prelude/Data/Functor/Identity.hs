-- The functor that adds nothing.
module Data.Functor.Identity (Identity (..)) where

newtype Identity a = Identity {runIdentity :: a}
  deriving (Eq, Ord, Bounded, Num, Functor, Foldable, Traversable)

instance Show a => Show (Identity a) where
  showsPrec d (Identity a) = showParen (d > 10) (showString "Identity " . showsPrec 11 a)

instance Semigroup a => Semigroup (Identity a) where
  Identity a <> ~b = Identity (a <> runIdentity b)

instance Monoid a => Monoid (Identity a) where
  mempty = Identity mempty

instance Applicative Identity where
  pure = Identity
  Identity f <*> ~a = Identity (f (delay (runIdentity a)))

instance Monad Identity where
  Identity a >>= k = k a
