module Control.Monad.Trans.Maybe
  ( MaybeT (..), mapMaybeT, maybeToExceptT, exceptToMaybeT, liftCallCC, liftCatch, liftListen, liftPass
  ) where

import Control.Monad.Trans.Except (ExceptT (..))
import Internal.Effects

newtype MaybeT m a = MaybeT {runMaybeT :: m (Maybe a)} deriving (Eq, Ord)

mapMaybeT :: (m (Maybe a) -> n (Maybe b)) -> MaybeT m a -> MaybeT n b
mapMaybeT f (MaybeT m) = MaybeT (f m)

maybeToExceptT :: Functor m => e -> MaybeT m a -> ExceptT e m a
maybeToExceptT ~e (MaybeT m) = ExceptT (fmap (maybe (Left e) Right) m)

exceptToMaybeT :: Functor m => ExceptT e m a -> MaybeT m a
exceptToMaybeT (ExceptT m) = MaybeT (fmap (either (\_ -> Nothing) Just) m)

liftCallCC :: CallCC m (Maybe a) (Maybe b) -> CallCC (MaybeT m) a b
liftCallCC call f = MaybeT (call (\k -> runMaybeT (f (\a -> MaybeT (k (Just a))))))

liftCatch :: Catch e m (Maybe a) -> Catch e (MaybeT m) a
liftCatch catch (MaybeT m) handler = MaybeT (m `catch` \e -> runMaybeT (handler e))

liftListen :: Monad m => Listen w m (Maybe a) -> Listen w (MaybeT m) a
liftListen hear = mapMaybeT (\m -> hear m >>= \(result, w) -> return (fmap (,w) result))

liftPass :: Monad m => Pass w m (Maybe a) -> Pass w (MaybeT m) a
liftPass change = mapMaybeT (\m -> change (m >>= return . maybe (Nothing, id) (\(a, f) -> (Just a, f))))

instance Show (m (Maybe a)) => Show (MaybeT m a) where
  showsPrec d (MaybeT m) = showParen (d > 10) (showString "MaybeT " . showsPrec 11 m)

instance Functor m => Functor (MaybeT m) where
  fmap f = mapMaybeT (fmap (fmap f))

instance Foldable m => Foldable (MaybeT m) where
  foldMap f (MaybeT m) = foldMap (foldMap f) m

instance Monad m => Applicative (MaybeT m) where
  pure a = MaybeT (return (Just a))
  f <*> ~m = f >>= \g -> m >>= \a -> pure (g a)
  m *> ~n = m >>= \_ -> n

instance Monad m => Monad (MaybeT m) where
  MaybeT m >>= k = MaybeT $ m >>= \case
    Nothing -> return Nothing
    Just a -> runMaybeT (k a)

instance Monad m => MonadFail (MaybeT m) where
  fail ~_ = empty

instance Monad m => Alternative (MaybeT m) where
  empty = MaybeT (return Nothing)
  MaybeT m <|> ~n = MaybeT $ m >>= \case
    Nothing -> runMaybeT n
    found -> return found

instance Monad m => MonadPlus (MaybeT m)

instance MonadTrans MaybeT where
  lift m = MaybeT (m >>= \a -> return (Just a))

instance MonadIO m => MonadIO (MaybeT m) where
  liftIO m = lift (liftIO m)

instance MonadState s m => MonadState s (MaybeT m) where
  get = lift get
  put s = lift (put s)
  state f = lift (state f)

instance MonadReader r m => MonadReader r (MaybeT m) where
  ask = lift ask
  local f = mapMaybeT (local f)
  reader f = lift (reader f)

instance MonadWriter w m => MonadWriter w (MaybeT m) where
  writer p = lift (writer p)
  tell w = lift (tell w)
  listen = liftListen listen
  pass = liftPass pass

instance MonadRWS r w s m => MonadRWS r w s (MaybeT m)

instance MonadError e m => MonadError e (MaybeT m) where
  throwError e = lift (throwError e)
  catchError = liftCatch catchError

instance MonadCont m => MonadCont (MaybeT m) where
  callCC = liftCallCC callCC
