-- input: 300000000
-- counted: 5000000
-- small: 100
-- Flattens an endless list of rows, filters it, and takes n elements.
import Common
import Data.List (foldl')

main :: IO ()
main = do
  n <- readLn
  print (foldl' digest 0 (take n (filter odd (concatMap (\i -> map (+ i) [1 .. i]) [1 ..]))))
