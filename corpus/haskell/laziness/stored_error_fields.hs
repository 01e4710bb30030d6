-- A value with a field that may be a call of `error` can be stored, and can be a top-level value.
import Lozenge.Array

halve :: Int -> Maybe (Int, Int)
halve n = if even n then Just (n, n `div` 2) else Just (n, error "odd")

top :: Maybe (Int, Int)
top = halve (2 * sum [i `mod` 7 | i <- [1 .. 30000]])

main :: IO ()
main = do
  n <- readLn
  array <- listArray 4 (map halve [n, n + 2])
  print (fst (get 1 (set 0 (halve (n + 4)) array)), top)
