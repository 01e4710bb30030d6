-- Loops, conditions and other combinators on monads.
module Control.Monad
  ( Functor (..), Monad ((>>=), (>>), return), MonadFail (..), MonadPlus (..)
  , mapM, mapM_, forM, forM_, sequence, sequence_, (=<<), (>=>), (<=<), forever, void
  , join, msum, mfilter, filterM, mapAndUnzipM, zipWithM, zipWithM_, foldM, foldM_
  , replicateM, replicateM_, guard, when, unless
  , liftM, liftM2, liftM3, liftM4, liftM5, ap, (<$!>), (<$>)
  ) where

import Data.Foldable (forM_, msum)
import Data.Functor (void)
import Data.Traversable (forM)
import Internal.Alternative

infixl 4 <$!>
infixr 1 >=>, <=<

(>=>) :: Monad m => (a -> m b) -> (b -> m c) -> a -> m c
(f >=> g) a = f a >>= g

(<=<) :: Monad m => (b -> m c) -> (a -> m b) -> a -> m c
g <=< f = f >=> g

join :: Monad m => m (m a) -> m a
join m = m >>= id

when, unless :: Applicative f => Bool -> f () -> f ()
when condition ~action = if condition then action else pure ()
unless condition ~action = if condition then pure () else action

guard :: Alternative f => Bool -> f ()
guard condition = if condition then pure () else empty

mfilter :: MonadPlus m => (a -> Bool) -> m a -> m a
mfilter p m = m >>= \a -> if p a then return a else mzero

forever :: Applicative f => f a -> f b
forever = repeatedly

replicateM :: Applicative f => Int -> f a -> f [a]
replicateM n ~action = traverse (\_ -> action) (replicate n ())

replicateM_ :: Applicative f => Int -> f a -> f ()
replicateM_ n ~action = traverseList_ (\_ -> action) (replicate n ())

foldM :: (Foldable t, Monad m) => (b -> a -> m b) -> b -> t a -> m b
foldM f start t = foldList f start (rightward t)

foldM_ :: (Foldable t, Monad m) => (b -> a -> m b) -> b -> t a -> m ()
foldM_ f start t = foldM f start t >> return ()

zipWithM :: Applicative f => (a -> b -> f c) -> [a] -> [b] -> f [c]
zipWithM f xs ~ys = traverse (uncurry f) (zip xs ys)

zipWithM_ :: Applicative f => (a -> b -> f c) -> [a] -> [b] -> f ()
zipWithM_ f xs ~ys = traverseList_ (uncurry f) (zip xs ys)

filterM :: Applicative f => (a -> f Bool) -> [a] -> f [a]
filterM p = go
  where
    go [] = pure []
    go (x : xs) = liftA2 (\keep rest -> if keep then x : rest else rest) (p x) (delay (go xs))

mapAndUnzipM :: Applicative f => (a -> f (b, c)) -> [a] -> f ([b], [c])
mapAndUnzipM f xs = fmap unzip (traverse f xs)

-- Users define `fmap` and `<*>` by these, so they may call only `>>=` and `return`.
liftM, (<$!>) :: Monad m => (a -> b) -> m a -> m b
liftM f m = m >>= \a -> return (f a)
f <$!> m = m >>= \a -> let !b = f a in return b

ap :: Monad m => m (a -> b) -> m a -> m b
ap mf ~ma = mf >>= \f -> liftM f ma

liftM2 :: Monad m => (a -> b -> r) -> m a -> m b -> m r
liftM2 f ma ~mb = ma >>= \a -> liftM (f a) mb

liftM3 :: Monad m => (a -> b -> c -> r) -> m a -> m b -> m c -> m r
liftM3 f ma ~mb ~mc = ma >>= \a -> liftM2 (f a) mb mc

liftM4 :: Monad m => (a -> b -> c -> d -> r) -> m a -> m b -> m c -> m d -> m r
liftM4 f ma ~mb ~mc ~md = ma >>= \a -> liftM3 (f a) mb mc md

liftM5 :: Monad m => (a -> b -> c -> d -> e -> r) -> m a -> m b -> m c -> m d -> m e -> m r
liftM5 f ma ~mb ~mc ~md ~me = ma >>= \a -> liftM4 (f a) mb mc md me
