-- StateT over IO, with a map as the state.
import Control.Monad
import Lozenge
import qualified Lozenge.Map as M

newtype StateT s m a = StateT {runStateT :: s -> m (a, s)}

instance Monad m => Functor (StateT s m) where fmap = liftM
instance Monad m => Applicative (StateT s m) where
  pure a = StateT (\s -> return (a, s))
  (<*>) = ap
instance Monad m => Monad (StateT s m) where
  m >>= k = StateT (runStateT m >=> \(a, s) -> runStateT (k a) s)

lift :: Monad m => m a -> StateT s m a
lift m = StateT (\s -> m >>= \a -> return (a, s))

state :: Monad m => (s -> (a, s)) -> StateT s m a
state f = StateT (return . f)

fib :: Int -> StateT (M.Map Int Int) IO Int
fib n | n < 2 = return n
fib n = do
  known <- state (M.lookup n)
  case known of
    Just v -> return v
    Nothing -> do
      v <- (+) <$> fib (n - 1) <*> fib (n - 2)
      d <- lift newDia
      spare <- state (M.insert d n v)
      lift (mapM_ freeDia spare)
      when (n `mod` 4 == 0) $ lift (print (n, v))
      return v

main :: IO ()
main = do
  n <- readLn
  (v, memo) <- runStateT (fib n) M.empty
  print (v, fst (M.size memo))
