-- input: 3000
-- small: 30
-- The first n digits of π, by Gibbons's spigot.
digits :: [Integer]
digits = go 1 0 1 1
  where
    go q r t k
      | q <= r, digit == (4 * q + r) `div` t = digit : go (10 * q) (10 * (r - digit * t)) t k
      | otherwise = go (q * k) ((2 * q + r) * (2 * k + 1)) (t * (2 * k + 1)) (k + 1)
      where
        digit = (3 * q + r) `div` t

main :: IO ()
main = do
  n <- readLn
  putStrLn (concatMap show (take n digits))
