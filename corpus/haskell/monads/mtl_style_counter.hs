{-# LANGUAGE GeneralizedNewtypeDeriving #-}
-- One program against effect classes, run both purely and in IO.
import Control.Monad
import Data.Functor.Identity

class Monad m => MonadLog m where
  say :: String -> m ()

class Monad m => MonadFresh m where
  fresh :: m Int

newtype FreshT m a = FreshT { runFreshT :: Int -> m (a, Int) }

instance Monad m => Functor (FreshT m) where fmap = liftM
instance Monad m => Applicative (FreshT m) where
  pure a = FreshT (\n -> pure (a, n))
  (<*>) = ap
instance Monad m => Monad (FreshT m) where
  FreshT m >>= k = FreshT (m >=> \(a, n) -> runFreshT (k a) n)

instance Monad m => MonadFresh (FreshT m) where
  fresh = FreshT (\n -> pure (n, n + 1))

instance MonadLog m => MonadLog (FreshT m) where
  say s = FreshT (\n -> say s >> pure ((), n))

instance MonadLog IO where say = putStrLn

newtype Silent a = Silent (Identity a) deriving (Functor, Applicative, Monad)

instance MonadLog Silent where say _ = pure ()

compileSum :: (MonadLog m, MonadFresh m) => Int -> Int -> m Int
compileSum lo hi
  | lo == hi = emit (show lo)
  | otherwise = do
      let mid = (lo + hi) `div` 2
      a <- compileSum lo mid
      b <- compileSum (mid + 1) hi
      emit ("t" ++ show a ++ " + t" ++ show b)
  where
    emit rhs = do
      t <- fresh
      say ("t" ++ show t ++ " = " ++ rhs)
      return t

main :: IO ()
main = do
  n <- readLn
  runFreshT (compileSum 1 n) 0 >>= print
  let Silent result = runFreshT (compileSum 1 (10 * n)) 0
  print (runIdentity result)
