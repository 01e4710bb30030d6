module Control.Monad.Error.Class (MonadError (..), liftEither) where

-- `IO` has no instance, since a failure there is a trap and cannot be caught.
class Monad m => MonadError e m | m -> e where
  throwError :: e -> m a
  catchError :: m a -> (e -> m a) -> m a

instance MonadError e (Either e) where
  throwError = Left
  catchError m handler = either handler Right m

instance MonadError () Maybe where
  throwError () = Nothing
  catchError m handler = maybe (handler ()) Just m

liftEither :: MonadError e m => Either e a -> m a
liftEither = either throwError return
