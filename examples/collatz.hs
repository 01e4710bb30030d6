-- Reads n. Prints the start, up to n, of the longest Collatz sequence, and then its length.
import Data.List (maximumBy)
import Data.Ord (comparing)

collatz :: Int -> [Int]
collatz 1 = [1]
collatz n = n : collatz (if even n then n `div` 2 else 3 * n + 1)

main :: IO ()
main = do
  limit <- readLn
  let (start, steps) = maximumBy (comparing snd) [(n, length (collatz n)) | n <- [1 .. limit]]
  print start
  print steps
