-- arena: 8K
-- Far more is made than the arena holds, and some of it is in cycles.
import Control.Monad
import Data.IORef

data Node = Node Int (IORef (Maybe Node))

collatz :: Int -> [Int]
collatz 1 = [1]
collatz n = n : collatz (if even n then n `div` 2 else 3 * n + 1)

main :: IO ()
main = do
  n <- readLn
  total <- newIORef 0
  forM_ [1 .. n] $ \i -> do
    link <- newIORef Nothing
    writeIORef link (Just (Node i link))
    Just (Node x _) <- readIORef link
    let ring = x : i + 1 : ring
    modifyIORef' total (+ sum (take 5 ring))
  readIORef total >>= print
  print (maximum [length (reverse (take 50 (collatz k))) + k `mod` 7 | k <- [1 .. n]])
