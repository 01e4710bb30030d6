-- The continued fraction of a square root, its convergents and Pell's equation.
expansion :: Integer -> [Integer]
expansion n = [a | (_, _, a) <- iterate next (0, 1, root)]
  where
    root = last (takeWhile (\r -> r * r <= n) [1 ..])
    next (m, d, a) =
      let m' = d * a - m
          d' = (n - m' * m') `div` d
       in (m', d', (root + m') `div` d')

convergents :: [Integer] -> [(Integer, Integer)]
convergents = go (1, 0) (0, 1)
  where
    go _ _ [] = []
    go (h, k) (h', k') (a : as) = let c = (a * h + h', a * k + k') in c : go c (h, k) as

main :: IO ()
main = do
  n <- readLn
  let a0 : rest = expansion n
      (period, end : _) = span (/= 2 * a0) rest
  print (a0, period ++ [end])
  print (take 6 (convergents (expansion 2)))
  print (head [c | c@(x, y) <- convergents (expansion n), abs (x * x - n * y * y) == 1])
