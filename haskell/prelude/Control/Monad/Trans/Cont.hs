module Control.Monad.Trans.Cont
  ( ContT (..), evalContT, mapContT, withContT, resetT, shiftT, callCC, liftLocal
  , Cont, cont, runCont, evalCont, mapCont, withCont, reset, shift
  ) where

import Internal.Effects hiding (callCC)

newtype ContT r m a = ContT {runContT :: (a -> m r) -> m r}

type Cont r = ContT r Identity

evalContT :: Monad m => ContT r m r -> m r
evalContT m = runContT m return

mapContT :: (m r -> m r) -> ContT r m a -> ContT r m a
mapContT f m = ContT (f . runContT m)

withContT :: ((b -> m r) -> a -> m r) -> ContT r m a -> ContT r m b
withContT f m = ContT (runContT m . f)

resetT :: Monad m => ContT r m r -> ContT q m r
resetT m = lift (evalContT m)

shiftT :: Monad m => ((a -> m r) -> ContT r m r) -> ContT r m a
shiftT f = ContT (evalContT . f)

callCC :: ((a -> ContT r m b) -> ContT r m a) -> ContT r m a
callCC f = ContT (\k -> runContT (f (\a -> ContT (\_ -> k a))) k)

liftLocal :: Monad m => m e -> ((e -> e) -> m r -> m r) -> (e -> e) -> ContT r m a -> ContT r m a
liftLocal current within f m = ContT $ \k ->
  current >>= \outer -> within f (runContT m (within (\_ -> outer) . k))

cont :: ((a -> r) -> r) -> Cont r a
cont f = ContT (\k -> Identity (f (runIdentity . k)))

runCont :: Cont r a -> (a -> r) -> r
runCont m k = runIdentity (runContT m (Identity . k))

evalCont :: Cont r r -> r
evalCont m = runCont m id

mapCont :: (r -> r) -> Cont r a -> Cont r a
mapCont f = mapContT (fmap f)

withCont :: ((b -> r) -> a -> r) -> Cont r a -> Cont r b
withCont f = withContT (\k -> Identity . f (runIdentity . k))

reset :: Cont r r -> Cont q r
reset = resetT

shift :: ((a -> r) -> Cont r r) -> Cont r a
shift f = shiftT (\k -> f (runIdentity . k))

instance Functor (ContT r m) where
  fmap f m = ContT (\k -> runContT m (k . f))

instance Applicative (ContT r m) where
  pure a = ContT (\k -> k a)
  f <*> m = f >>= \g -> fmap g m
  m *> n = m >>= \_ -> n

instance Monad (ContT r m) where
  m >>= f = ContT (\k -> runContT m (\a -> runContT (f a) k))

instance MonadFail m => MonadFail (ContT r m) where
  fail ~message = ContT (\_ -> fail message)

instance MonadTrans (ContT r) where
  lift ~m = ContT (m >>=)

instance MonadIO m => MonadIO (ContT r m) where
  liftIO m = lift (liftIO m)

instance MonadCont (ContT r m) where
  callCC = callCC

instance MonadState s m => MonadState s (ContT r m) where
  get = lift get
  put s = lift (put s)
  state f = lift (state f)

instance MonadReader e m => MonadReader e (ContT r m) where
  ask = lift ask
  local = liftLocal ask local
  reader f = lift (reader f)
