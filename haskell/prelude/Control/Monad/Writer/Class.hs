module Control.Monad.Writer.Class (MonadWriter (..), listens, censor) where

class (Monoid w, Monad m) => MonadWriter w m | m -> w where
  writer :: (a, w) -> m a
  tell :: w -> m ()
  listen :: m a -> m (a, w)
  pass :: m (a, w -> w) -> m a
  writer (lazyPair -> (a, w)) = tell w >> return a
  tell w = writer ((), w)

instance Monoid w => MonadWriter w ((,) w) where
  writer (lazyPair -> (a, w)) = (w, a)
  tell w = (w, ())
  listen (lazyPair -> (w, a)) = (w, (a, w))
  pass (lazyPair -> (w, lazyPair -> (a, f))) = (f w, a)

listens :: MonadWriter w m => (w -> b) -> m a -> m (a, b)
listens f m = listen m >>= \(lazyPair -> (a, w)) -> return (a, f w)

censor :: MonadWriter w m => (w -> w) -> m a -> m a
censor f m = pass (m >>= \a -> return (a, f))
