-- MaybeT over IO: retry on bad numbers, and stop a forever loop at the end of input.
import Control.Applicative
import Control.Monad
import System.IO (isEOF)

newtype MaybeT m a = MaybeT { runMaybeT :: m (Maybe a) }

instance Functor m => Functor (MaybeT m) where
  fmap f = MaybeT . fmap (fmap f) . runMaybeT

instance Monad m => Applicative (MaybeT m) where
  pure = MaybeT . return . Just
  (<*>) = ap

instance Monad m => Monad (MaybeT m) where
  x >>= f = MaybeT $ runMaybeT x >>= maybe (return Nothing) (runMaybeT . f)

instance Monad m => Alternative (MaybeT m) where
  empty = MaybeT (return Nothing)
  x <|> y = MaybeT $ runMaybeT x >>= maybe (runMaybeT y) (return . Just)

class MonadTrans t where
  lift :: Monad m => m a -> t m a

instance MonadTrans MaybeT where
  lift = MaybeT . liftM Just

number :: MaybeT IO Int
number = lift isEOF >>= guard . not >> lift readLn

oddNumber :: MaybeT IO Int
oddNumber = do
  n <- number
  when (even n) $ lift (putStrLn (show n ++ " is even")) >> empty
  return n

main :: IO ()
main = do
  runMaybeT (oddNumber <|> oddNumber <|> oddNumber) >>= print
  void . runMaybeT . forever $ number >>= lift . print . (* 2)
  putStrLn "end of input"
