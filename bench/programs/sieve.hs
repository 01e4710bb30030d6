-- input: 100000000
-- counted: 5000000
-- small: 200
-- Counts the primes up to n by the sieve of Eratosthenes.
import Data.List (foldl')
import Lozenge.Array

sieve :: Int -> Array Bool -> Array Bool
sieve n start = foldl' strike start (takeWhile (\p -> p * p <= n) [2 ..])
  where
    strike array p = case get p array of
      (True, same) -> foldl' (\marks i -> set i False marks) same [p * p, p * p + p .. n]
      (False, same) -> same

main :: IO ()
main = do
  n <- readLn
  isPrime <- freeze . sieve n <$> listArray 100000001 (replicate (n + 1) True)
  print (length [p | p <- [2 .. n], isPrime ! p])
