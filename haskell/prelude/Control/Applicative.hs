-- Applicative functors, and choice between them.
module Control.Applicative
  ( Applicative (pure, (<*>), liftA2, (*>), (<*)), Alternative (..)
  , Const (..), WrappedMonad (..), ZipList (..)
  , (<$>), (<$), (<**>), liftA, liftA3, optional
  ) where

import Data.Functor.Const
import Internal.Alternative

infixl 4 <**>

(<**>) :: Applicative f => f a -> f (a -> b) -> f b
a <**> ~f = liftA2 (\x g -> g x) a (delay f)

liftA :: Applicative f => (a -> b) -> f a -> f b
liftA f a = pure f <*> a

liftA3 :: Applicative f => (a -> b -> c -> d) -> f a -> f b -> f c -> f d
liftA3 f a ~b ~c = liftA2 f a (delay b) <*> delay c

optional :: Alternative f => f a -> f (Maybe a)
optional a = fmap Just a <|> pure Nothing

newtype ZipList a = ZipList {getZipList :: [a]}
  deriving (Eq, Ord, Show, Functor, Traversable)
  deriving newtype (Foldable)

instance Applicative ZipList where
  pure a = ZipList (repeat a)
  liftA2 f xs ~ys = ZipList (zipWith f (getZipList xs) (getZipList ys))

instance Alternative ZipList where
  empty = ZipList []
  ZipList xs <|> ~ys = ZipList (xs ++ drop (length xs) (getZipList ys))

newtype WrappedMonad m a = WrapMonad {unwrapMonad :: m a}

instance Monad m => Functor (WrappedMonad m) where
  fmap f a = a >>= \x -> WrapMonad (return (f x))

instance Monad m => Applicative (WrappedMonad m) where
  pure a = WrapMonad (pure a)
  f <*> ~a = f >>= \g -> fmap g a
  liftA2 f a ~b = a >>= \x -> fmap (f x) b

instance Monad m => Monad (WrappedMonad m) where
  WrapMonad m >>= k = WrapMonad (m >>= \a -> unwrapMonad (k a))
  WrapMonad m >> ~b = WrapMonad (m >> delay (unwrapMonad b))
  return a = WrapMonad (return a)
