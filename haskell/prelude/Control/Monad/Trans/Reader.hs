module Control.Monad.Trans.Reader
  ( ReaderT (..), mapReaderT, withReaderT, Reader, runReader, mapReader, withReader
  , reader, ask, asks, local, liftCallCC, liftCatch
  ) where

import Internal.Effects hiding (ask, asks, local, reader)

newtype ReaderT r m a = ReaderT {runReaderT :: r -> m a}

type Reader r = ReaderT r Identity

mapReaderT :: (m a -> n b) -> ReaderT r m a -> ReaderT r n b
mapReaderT f m = ReaderT (f . runReaderT m)

withReaderT :: (q -> r) -> ReaderT r m a -> ReaderT q m a
withReaderT f m = ReaderT (runReaderT m . f)

runReader :: Reader r a -> r -> a
runReader m r = runIdentity (runReaderT m r)

mapReader :: (a -> b) -> Reader r a -> Reader r b
mapReader = fmap

withReader :: (q -> r) -> Reader r a -> Reader q a
withReader = withReaderT

reader, asks :: Monad m => (r -> a) -> ReaderT r m a
reader f = ReaderT (\r -> return (f r))
asks = reader

ask :: Monad m => ReaderT r m r
ask = ReaderT return

local :: (r -> r) -> ReaderT r m a -> ReaderT r m a
local = withReaderT

liftCallCC :: CallCC m a b -> CallCC (ReaderT r m) a b
liftCallCC call f = ReaderT (\r -> call (\k -> runReaderT (f (\a -> ReaderT (\_ -> k a))) r))

liftCatch :: Catch e m a -> Catch e (ReaderT r m) a
liftCatch catch m handler = ReaderT (\r -> runReaderT m r `catch` \e -> runReaderT (handler e) r)

instance Functor m => Functor (ReaderT r m) where
  fmap f = mapReaderT (fmap f)

instance Applicative m => Applicative (ReaderT r m) where
  pure a = ReaderT (\_ -> pure a)
  f <*> m = ReaderT (\r -> runReaderT f r <*> delay (runReaderT m r))
  m *> n = ReaderT (\r -> runReaderT m r *> delay (runReaderT n r))
  m <* n = ReaderT (\r -> runReaderT m r <* delay (runReaderT n r))
  traverseList_ f xs = ReaderT (\r -> traverseList_ (\x -> runReaderT (f x) r) xs)

instance Monad m => Monad (ReaderT r m) where
  m >>= k = ReaderT (\r -> runReaderT m r >>= \a -> runReaderT (k a) r)
  (>>) = (*>)

instance MonadFail m => MonadFail (ReaderT r m) where
  fail ~message = ReaderT (\_ -> fail message)

instance Alternative m => Alternative (ReaderT r m) where
  empty = ReaderT (\_ -> empty)
  m <|> n = ReaderT (\r -> runReaderT m r <|> delay (runReaderT n r))

instance MonadPlus m => MonadPlus (ReaderT r m) where
  mzero = ReaderT (\_ -> mzero)
  mplus m n = ReaderT (\r -> runReaderT m r `mplus` delay (runReaderT n r))

instance MonadTrans (ReaderT r) where
  lift ~m = ReaderT (\_ -> m)

instance MonadIO m => MonadIO (ReaderT r m) where
  liftIO m = lift (liftIO m)

instance Monad m => MonadReader r (ReaderT r m) where
  ask = ask
  local = local
  reader = reader

instance MonadState s m => MonadState s (ReaderT r m) where
  get = lift get
  put s = lift (put s)
  state f = lift (state f)

instance MonadWriter w m => MonadWriter w (ReaderT r m) where
  writer p = lift (writer p)
  tell w = lift (tell w)
  listen = mapReaderT listen
  pass = mapReaderT pass

instance MonadError e m => MonadError e (ReaderT r m) where
  throwError e = lift (throwError e)
  catchError = liftCatch catchError

instance MonadCont m => MonadCont (ReaderT r m) where
  callCC = liftCallCC callCC
