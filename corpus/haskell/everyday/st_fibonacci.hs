-- Pure functions that use references inside.
import Control.Monad
import Control.Monad.ST
import Data.STRef

fibonacci :: Int -> Int
fibonacci n = runST $ do
  a <- newSTRef 0
  b <- newSTRef 1
  replicateM_ n $ do
    x <- readSTRef a
    y <- readSTRef b
    writeSTRef a y
    writeSTRef b $! (x + y) `mod` 1000000007
  readSTRef a

calls :: STRef s Int -> Int -> ST s Int
calls counter n = do
  modifySTRef' counter (+ 1)
  if n < 2 then return n else liftM2 (+) (calls counter (n - 1)) (calls counter (n - 2))

main :: IO ()
main = do
  n <- readLn
  print (map fibonacci [n, 2 * n, 1000 * n])
  print (runST (newSTRef 0 >>= \c -> (,) <$> calls c n <*> readSTRef c))
  stToIO (newSTRef n >>= \r -> modifySTRef r negate >> readSTRef r) >>= print
