-- arena: 256K
import Data.Bits

main :: IO ()
main = do
  n <- readLn
  let edges = [s * (2 ^ k + d) | k <- [0, 31, 32, 63, 64, n], d <- [-1, 0, 1], s <- [1, -1]] :: [Integer]
      digest = foldl (\t x -> (t * 1000003 + x) `mod` (2 ^ (127 :: Int) - 1)) 0
      divisors = filter (/= 0) edges
  print (product [1 .. toInteger (n :: Int)])
  mapM_ (\f -> print (digest [f a b | a <- edges, b <- edges])) [(+), (-), (*), (.&.), (.|.), xor, gcd, max]
  mapM_ (\f -> print (digest [f (a * a + a) b | a <- edges, b <- divisors])) [div, mod, quot, rem]
  print (digest [shiftL a k + shiftR a k + complement a | a <- edges, k <- [0, 1, 32, 63, 100]])
  print (map fromInteger (drop 18 edges) :: [Int])
  print (read "-123456789012345678901234567890" + 98765432109876543210987654321098765 :: Integer)
  print (fromInteger (3 ^ n) :: Double, truncate (1.0e30 :: Double) :: Integer, [2 ^ 63 - 2 .. 2 ^ 63 + 1 :: Integer])
