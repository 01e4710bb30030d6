-- Traversals that keep a container's shape.
module Data.Traversable
  ( Traversable (..), for, forM, mapAccumL, mapAccumR, fmapDefault, foldMapDefault
  ) where

import Data.Functor.Const
import Data.Functor.Identity

for :: (Traversable t, Applicative f) => t a -> (a -> f b) -> f (t b)
for t f = traverse f t

forM :: (Traversable t, Monad m) => t a -> (a -> m b) -> m (t b)
forM t f = mapM f t

fmapDefault :: Traversable t => (a -> b) -> t a -> t b
fmapDefault f t = runIdentity (traverse (Identity . f) t)

foldMapDefault :: (Traversable t, Monoid m) => (a -> m) -> t a -> m
foldMapDefault f t = getConst (traverse (Const . f) t)

mapAccumL, mapAccumR :: Traversable t => (s -> a -> (s, b)) -> s -> t a -> (s, t b)
mapAccumL f start t =
  (delay (foldl' (\s x -> fst (f s x)) start t), valueOf (traverse (threading f) t) start)
mapAccumR f start t =
  ( foldr' (\x s -> fst (f s x)) start t
  , valueOf (backwards (traverse (Backwards . threading f) t)) start
  )

-- A state transformer whose value is found apart from its state, so that a list's tail can wait.
data Threaded s a = Threaded {stateAfter :: s -> s, valueOf :: s -> a}

threading :: (s -> a -> (s, b)) -> a -> Threaded s b
threading f x = Threaded (\s -> fst (f s x)) (\s -> snd (f s x))

instance Functor (Threaded s) where
  fmap f a = Threaded (stateAfter a) (f . valueOf a)

instance Applicative (Threaded s) where
  pure a = Threaded id (\_ -> a)
  liftA2 f a ~b =
    Threaded
      (\s -> stateAfter b (stateAfter a s))
      (\s -> let !next = stateAfter a s in f (valueOf a s) (delay (valueOf b next)))

newtype Backwards s a = Backwards {backwards :: Threaded s a}

instance Functor (Backwards s) where
  fmap f (Backwards a) = Backwards (fmap f a)

instance Applicative (Backwards s) where
  pure a = Backwards (pure a)
  liftA2 f (Backwards a) ~b = Backwards (Threaded (\s -> stateAfter a (middle s)) value)
    where
      middle s = stateAfter (backwards b) s
      value s = f (valueOf a (middle s)) (delay (valueOf (backwards b) s))
