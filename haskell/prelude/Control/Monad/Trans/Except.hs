module Control.Monad.Trans.Except
  ( ExceptT (..), runExceptT, mapExceptT, withExceptT, Except, except, runExcept, mapExcept, withExcept
  , throwE, catchE, liftCallCC, liftListen, liftPass
  ) where

import Internal.Effects

newtype ExceptT e m a = ExceptT (m (Either e a)) deriving (Eq, Ord, Show)

type Except e = ExceptT e Identity

runExceptT :: ExceptT e m a -> m (Either e a)
runExceptT (ExceptT m) = m

mapExceptT :: (m (Either d a) -> n (Either e b)) -> ExceptT d m a -> ExceptT e n b
mapExceptT f (ExceptT m) = ExceptT (f m)

withExceptT :: Functor m => (d -> e) -> ExceptT d m a -> ExceptT e m a
withExceptT f = mapExceptT (fmap (either (Left . f) Right))

except :: Monad m => Either e a -> ExceptT e m a
except result = ExceptT (return result)

runExcept :: Except e a -> Either e a
runExcept (ExceptT m) = runIdentity m

mapExcept :: (Either d a -> Either e b) -> Except d a -> Except e b
mapExcept f = mapExceptT (fmap f)

withExcept :: (d -> e) -> Except d a -> Except e a
withExcept = withExceptT

throwE :: Monad m => e -> ExceptT e m a
throwE e = except (Left e)

catchE :: Monad m => ExceptT d m a -> (d -> ExceptT e m a) -> ExceptT e m a
catchE (ExceptT m) handler = ExceptT (m >>= either (runExceptT . handler) (return . Right))

liftCallCC :: CallCC m (Either e a) (Either e b) -> CallCC (ExceptT e m) a b
liftCallCC call f = ExceptT (call (\k -> runExceptT (f (\a -> ExceptT (k (Right a))))))

liftListen :: Monad m => Listen w m (Either e a) -> Listen w (ExceptT e m) a
liftListen hear = mapExceptT (\m -> hear m >>= \(result, w) -> return (fmap (,w) result))

liftPass :: Monad m => Pass w m (Either e a) -> Pass w (ExceptT e m) a
liftPass change = mapExceptT $ \m ->
  change (m >>= return . either (\e -> (Left e, id)) (\(a, f) -> (Right a, f)))

instance Functor m => Functor (ExceptT e m) where
  fmap f = mapExceptT (fmap (fmap f))

instance Foldable m => Foldable (ExceptT e m) where
  foldMap f (ExceptT m) = foldMap (foldMap f) m

instance Monad m => Applicative (ExceptT e m) where
  pure a = except (Right a)
  f <*> ~m = f >>= \g -> m >>= \a -> pure (g a)
  m *> ~n = m >>= \_ -> n

instance Monad m => Monad (ExceptT e m) where
  ExceptT m >>= k = ExceptT $ m >>= \case
    Left e -> return (Left e)
    Right a -> runExceptT (k a)

instance MonadFail m => MonadFail (ExceptT e m) where
  fail ~message = ExceptT (fail message)

instance (Monad m, Monoid e) => Alternative (ExceptT e m) where
  empty = throwE mempty
  m <|> ~n = m `catchE` \first -> withExceptT (mappend first) n

instance (Monad m, Monoid e) => MonadPlus (ExceptT e m)

instance MonadTrans (ExceptT e) where
  lift m = ExceptT (m >>= \a -> return (Right a))

instance MonadIO m => MonadIO (ExceptT e m) where
  liftIO m = lift (liftIO m)

instance Monad m => MonadError e (ExceptT e m) where
  throwError = throwE
  catchError = catchE

instance MonadState s m => MonadState s (ExceptT e m) where
  get = lift get
  put s = lift (put s)
  state f = lift (state f)

instance MonadReader r m => MonadReader r (ExceptT e m) where
  ask = lift ask
  local f = mapExceptT (local f)
  reader f = lift (reader f)

instance MonadWriter w m => MonadWriter w (ExceptT e m) where
  writer p = lift (writer p)
  tell w = lift (tell w)
  listen = liftListen listen
  pass = liftPass pass

instance MonadRWS r w s m => MonadRWS r w s (ExceptT e m)

instance MonadCont m => MonadCont (ExceptT e m) where
  callCC = liftCallCC callCC
