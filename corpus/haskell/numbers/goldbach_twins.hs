-- Twin primes, prime gaps and Goldbach pairs by trial division.
import Data.List (find)

isPrime :: Int -> Bool
isPrime n = n > 1 && null [d | d <- takeWhile (\d -> d * d <= n) (2 : [3, 5 ..]), n `rem` d == 0]

primes :: [Int]
primes = filter isPrime [2 ..]

goldbach :: Int -> Maybe (Int, Int)
goldbach n = (\p -> (p, n - p)) <$> find (isPrime . (n -)) (takeWhile (<= n `div` 2) primes)

main :: IO ()
main = do
  n <- readLn
  let neighbours = takeWhile ((< n) . snd) (zip primes (tail primes))
  print [pq | pq@(p, q) <- neighbours, q - p == 2]
  print (maximum [(q - p, p) | (p, q) <- neighbours])
  print (map goldbach [11, 28, n, n + 20])
  print (primes !! 50)
