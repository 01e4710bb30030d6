-- One functor inside another.
module Data.Functor.Compose (Compose (..)) where

import Internal.Alternative

infixr 9 `Compose`

newtype Compose f g a = Compose {getCompose :: f (g a)}

instance (Functor f, Functor g) => Functor (Compose f g) where
  fmap f (Compose a) = Compose (fmap (fmap f) a)
  (<$) ~x (Compose a) = Compose (fmap (x <$) a)

instance (Foldable f, Foldable g) => Foldable (Compose f g) where
  foldMap f (Compose a) = foldMap (foldMap f) a

instance (Traversable f, Traversable g) => Traversable (Compose f g) where
  traverse f (Compose a) = fmap Compose (traverse (traverse f) a)

instance (Applicative f, Applicative g) => Applicative (Compose f g) where
  pure a = Compose (pure (pure a))
  Compose f <*> ~a = Compose (liftA2 (<*>) f (delay (getCompose a)))
  liftA2 f (Compose a) ~b = Compose (liftA2 (liftA2 f) a (delay (getCompose b)))

instance (Alternative f, Applicative g) => Alternative (Compose f g) where
  empty = Compose empty
  Compose a <|> ~b = Compose (a <|> delay (getCompose b))
