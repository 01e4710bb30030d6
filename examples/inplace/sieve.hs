-- Reads n, up to 10,000, and prints the primes up to n by the sieve of Eratosthenes. The array is
-- updated in place and then frozen, after which it can be shared. It takes no cells.
import Data.List (foldl')
import Lozenge.Array

largest :: Int
largest = 10000

sieve :: Int -> Array Bool -> Array Bool
sieve n start = foldl' strike start (takeWhile (\p -> p * p <= n) [2 ..])
  where
    strike array p = case get p array of
      (True, same) -> foldl' (\marks i -> set i False marks) same [p * p, p * p + p .. n]
      (False, same) -> same

main :: IO ()
main = do
  n <- readLn
  isPrime <- freeze . sieve n <$> filledArray (largest + 1) True
  putStrLn (unwords [show p | p <- [2 .. n], isPrime ! p])
