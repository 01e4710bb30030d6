-- Bezout coefficients, modular inverses and the Chinese remainder theorem.
import Control.Monad (foldM)

egcd :: Integer -> Integer -> (Integer, Integer, Integer)
egcd a 0 = (a, 1, 0)
egcd a b = (g, y, x - q * y)
  where
    (q, r) = a `quotRem` b
    (g, x, y) = egcd b r

inverse :: Integer -> Integer -> Maybe Integer
inverse a m = case egcd a m of
  (1, x, _) -> Just (x `mod` m)
  _ -> Nothing

crt :: [(Integer, Integer)] -> Maybe (Integer, Integer)
crt = foldM combine (0, 1)
  where
    combine (r, m) (s, n) = do
      i <- inverse m n
      return ((r + m * i * (s - r)) `mod` (m * n), m * n)

main :: IO ()
main = do
  a <- readLn
  b <- readLn
  print (egcd a b, lcm a b)
  print (inverse a b, inverse a 1009)
  print (crt [(2, 3), (3, 5), (2, 7), (b, 101)])
  print (crt [(1, 4), (2, 6)])
