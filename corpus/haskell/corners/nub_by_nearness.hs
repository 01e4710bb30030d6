-- Each of these would take exponential time if `nubBy` remembered nothing of what it has kept.
import Data.List

near :: Int -> Int -> Int -> Bool
near d a b = abs (a - b) <= d

main :: IO ()
main = do
  n <- readLn
  print (nubBy (near 2) [1 .. n])
  print (nubBy (near 70) [2 * n, 2 * n - 1 .. 1])
  -- The squares of a board, under sharing an edge.
  print (sum (nubBy (\a b -> abs (a `div` 15 - b `div` 15) + abs (a `mod` 15 - b `mod` 15) == 1) [0 .. n]))
  -- Only a kept element is ever a divisor.
  print (nubBy (\a b -> b `mod` a == 0) [2, 3, 4, n - n, 5])
