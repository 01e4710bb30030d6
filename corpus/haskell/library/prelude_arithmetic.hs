-- Num and Integral, with every combination of signs.
arithmetic :: (Integral a, Show a) => a -> a -> IO ()
arithmetic a b = do
  print (a + b, a - b, a * b, negate a, abs a, signum a, subtract a b)
  print (quot a b, rem a b, div a b, mod a b, quotRem a b, divMod a b)
  print (even a, odd a, gcd a b, lcm a b, toInteger a, fromInteger 5 + a)

main :: IO ()
main = do
  a <- readLn :: IO Int
  b <- readLn
  sequence_ [arithmetic x y | x <- [a, -a, 0, 6], y <- [b, -b]]
  sequence_ [arithmetic (toInteger x) (toInteger y) | x <- [a, -a], y <- [b, -b]]
  arithmetic (minBound + a - 7) b
  arithmetic (maxBound - a + 7) b
  print [b ^ k | k <- [0 .. a]]
  print (a ^ (10 * a), 2 ^ (9 * a - 1) :: Integer, (-2) ^ (9 * a) :: Integer, 0 ^ (a - 7) :: Int)
  print (gcd 0 (a - 7), lcm 0 a, fromIntegral b :: Word)
