-- The functor that ignores its element type.
module Data.Functor.Const (Const (..)) where

newtype Const a b = Const {getConst :: a} deriving (Eq, Ord, Bounded, Semigroup, Monoid)

instance Show a => Show (Const a b) where
  showsPrec d (Const a) = showParen (d > 10) (showString "Const " . showsPrec 11 a)
  readsAhead ~a = readsAhead (getConst a)

instance Functor (Const a) where
  fmap _ (Const a) = Const a

instance Foldable (Const a) where
  foldr _ z _ = z

instance Traversable (Const a) where
  traverse _ (Const a) = pure (Const a)

instance Monoid a => Applicative (Const a) where
  pure ~_ = Const mempty
  Const a <*> ~b = Const (mappend a (getConst b))
