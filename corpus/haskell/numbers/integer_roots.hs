-- Integer square roots by Newton's method, and cube roots by bisection.
isqrt :: Integer -> Integer
isqrt 0 = 0
isqrt n = settle (iterate improve n)
  where
    improve x = (x + n `div` x) `div` 2
    settle (a : b : rest)
      | b >= a = a
      | otherwise = settle (b : rest)

bisect :: Integral a => (a -> Bool) -> a -> a -> a
bisect ok lo hi
  | hi - lo <= 1 = lo
  | ok mid = bisect ok mid hi
  | otherwise = bisect ok lo mid
  where mid = lo + (hi - lo) `div` 2

main :: IO ()
main = do
  n <- readLn
  print (map isqrt [0, 1, 15, 16, 17, n])
  print (bisect (\x -> x ^ 3 <= n) 0 2000000)
  print (length (takeWhile (<= n) (iterate (* 2) 1)) - 1)
