-- Two names for one reference, and a reference chosen at run time.
import Control.Monad
import Data.IORef

swapRefs :: IORef a -> IORef a -> IO ()
swapRefs a b = do
  x <- readIORef a
  readIORef b >>= writeIORef a
  writeIORef b x

main :: IO ()
main = do
  n <- readLn
  evens <- newIORef (0 :: Int)
  odds <- newIORef 0
  let alias = evens
  forM_ [1 .. n] $ \i -> modifyIORef' (if even i then alias else odds) (+ i)
  swapRefs evens odds
  swapRefs alias evens
  mapM_ (readIORef >=> print) [evens, odds, alias]
  print (alias == evens, alias == odds)
  old <- atomicModifyIORef' odds (\x -> (x * 2, x))
  new <- readIORef odds
  print (old, new)
