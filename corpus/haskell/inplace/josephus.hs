-- A queue goes round in a circle, and its cells go back to the pool and out again.
import Control.Monad (forM_)
import Lozenge
import Lozenge.Queue

survivor :: Int -> Int -> Queue Int -> IO ()
survivor k i circle = case dequeue circle of
  Nothing -> putStrLn ""
  Just (d, x, rest)
    | i == k -> putStr (' ' : show x) >> freeDia d >> survivor k 1 rest
    | otherwise -> survivor k (i + 1) (snoc d rest x)

main :: IO ()
main = do
  n <- readLn
  forM_ [1 .. 3] $ \k -> fromList [1 .. n] >>= survivor k 1
