-- callCC as break and continue, over an endless list.
import Control.Monad
newtype ContT r m a = ContT {runContT :: (a -> m r) -> m r}
instance Functor (ContT r m) where fmap = liftM
instance Applicative (ContT r m) where {pure a = ContT ($ a); (<*>) = ap}
instance Monad (ContT r m) where m >>= f = ContT $ \k -> runContT m (\a -> runContT (f a) k)
callCC f = ContT $ \k -> runContT (f (\a -> ContT $ \_ -> k a)) k
lift m = ContT (m >>=)
main = do
  n <- readLn :: IO Int
  flip runContT print $ callCC $ \exit -> do
    forM_ [1..] $ \i -> callCC $ \continue -> do
      when (i > n) (exit i)
      when (i `mod` (n `div` 4) /= 0) (continue ())
      lift (print i)
    return 0
  flip runContT print $ foldM (\a i -> callCC $ \k -> when (odd i) (k a) >> return (a+i)) 0 [1..n]
