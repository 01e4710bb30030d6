-- A loop in three transformers, through a class with a functional dependency.
{-# LANGUAGE FunctionalDependencies, FlexibleInstances, UndecidableInstances, FlexibleContexts #-}
import Control.Monad
newtype StateT s m a = StateT {runStateT :: s -> m (a,s)}
newtype ReaderT r m a = ReaderT {runReaderT :: r -> m a}
newtype ExceptT e m a = ExceptT {runExceptT :: m (Either e a)}
instance Monad m => Functor (StateT s m) where fmap = liftM
instance Monad m => Applicative (StateT s m) where {pure a = StateT $ \s -> return (a,s); (<*>) = ap}
instance Monad m => Monad (StateT s m) where m >>= k = StateT $ runStateT m >=> \(a,s) -> runStateT (k a) s
instance Monad m => Functor (ReaderT s m) where fmap = liftM
instance Monad m => Applicative (ReaderT s m) where {pure = ReaderT . const . return; (<*>) = ap}
instance Monad m => Monad (ReaderT s m) where m >>= k = ReaderT $ \r -> runReaderT m r >>= \a -> runReaderT (k a) r
instance Monad m => Functor (ExceptT s m) where fmap = liftM
instance Monad m => Applicative (ExceptT s m) where {pure = ExceptT . return . Right; (<*>) = ap}
instance Monad m => Monad (ExceptT s m) where m >>= k = ExceptT $ runExceptT m >>= either (return . Left) (runExceptT . k)
class Trans t where lift :: Monad m => m a -> t m a
instance Trans (StateT s) where lift m = StateT $ \s -> fmap (\a -> (a,s)) m
instance Trans (ReaderT s) where lift = ReaderT . const
instance Trans (ExceptT s) where lift = ExceptT . fmap Right
class Monad m => MonadState s m | m -> s where {get :: m s; put :: s -> m ()}
instance Monad m => MonadState s (StateT s m) where {get = StateT $ \s -> return (s,s); put s = StateT $ \_ -> return ((),s)}
instance MonadState s m => MonadState s (ReaderT r m) where {get = lift get; put = lift . put}
instance MonadState s m => MonadState s (ExceptT r m) where {get = lift get; put = lift . put}
modify f = get >>= put . f
loop :: Int -> ExceptT String (ReaderT Int (StateT Int IO)) ()
loop i = do
  lim <- lift (ReaderT return)
  when (i > lim) $ ExceptT (return (Left ("stop at " ++ show i)))
  modify (\s -> (s*31+i) `mod` 1000003)
  loop (i+1)
main = do
  n <- readLn
  runStateT (runReaderT (runExceptT (loop 0)) n) 0 >>= print
