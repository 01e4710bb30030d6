-- Peaks, moving sums and direction changes in a signal, by looking ahead.
import Data.List (zipWith3)

peaks :: [Int] -> [Int]
peaks (a : rest@(b : c : _))
  | b > a && b > c = b : peaks rest
  | otherwise = peaks rest
peaks _ = []

smooth :: [Int] -> [Int]
smooth xs = zipWith3 (\a b c -> (a + b + c) `div` 3) xs (drop 1 xs) (drop 2 xs)

trend :: [Int] -> [Ordering]
trend = zipWith compare <*> tail

main :: IO ()
main = do
  n <- readLn
  let signal = take n (iterate (\x -> (x * 17 + 5) `mod` 61) 9)
  print signal
  print (peaks signal)
  print (smooth signal)
  print (peaks (smooth signal))
  print (take 6 (trend signal))
