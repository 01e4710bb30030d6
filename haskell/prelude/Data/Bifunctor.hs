-- Functors of two arguments.
module Data.Bifunctor (Bifunctor (..)) where

import Data.Functor.Const

class Bifunctor p where
  bimap :: (a -> b) -> (c -> d) -> p a c -> p b d
  first :: (a -> b) -> p a c -> p b c
  second :: (c -> d) -> p a c -> p a d
  bimap f g = first f . second g
  first f = bimap f id
  second g = bimap id g

instance Bifunctor (,) where
  bimap f g (lazyPair -> (a, b)) = (f a, g b)

instance Bifunctor ((,,) w) where
  bimap f g triple = case lazyPair (nested triple) of
    (w, both) -> case bimap f g both of (a, b) -> (w, a, b)
    where
      nested (w, a, b) = (w, (a, b))

instance Bifunctor Either where
  bimap f g = either (Left . f) (Right . g)

instance Bifunctor Const where
  bimap f _ (Const a) = Const (f a)
