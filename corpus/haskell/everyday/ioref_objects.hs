-- needs: floats
-- Objects as records of actions that close over references.
import Control.Monad
import Data.IORef

data Filter = Filter {feed :: Double -> IO Double, reset :: IO (), samples :: IO Int}

lowPass :: Double -> IO Filter
lowPass alpha = do
  level <- newIORef 0
  count <- newIORef 0
  return Filter
    { feed = \x -> modifyIORef count (+ 1) >> modifyIORef level (\y -> y + alpha * (x - y)) >> readIORef level
    , reset = writeIORef level 0
    , samples = readIORef count
    }

main :: IO ()
main = do
  n <- readLn
  fast <- lowPass 0.5
  slow <- lowPass 0.125
  forM_ [1 .. n :: Int] $ \i -> do
    a <- feed fast (fromIntegral i)
    b <- feed slow a
    when (i `mod` 4 == 0) $ print (a, b) >> reset fast
  samples slow >>= print
