-- A deterministic Miller-Rabin test, used to find the primes after a number.
powMod :: Integer -> Integer -> Integer -> Integer
powMod _ 0 _ = 1
powMod b e m
  | odd e = b * rest `mod` m
  | otherwise = rest
  where rest = powMod (b * b `mod` m) (e `div` 2) m

isPrime :: Integer -> Bool
isPrime n
  | n < 2 = False
  | n `elem` bases = True
  | even n = False
  | otherwise = all passes bases
  where
    bases = [2, 3, 5, 7]
    (s, d) = until (odd . snd) (\(k, m) -> (k + 1, m `div` 2)) (0, n - 1)
    passes a =
      let xs = take s (iterate (\x -> x * x `mod` n) (powMod a d n))
       in head xs == 1 || (n - 1) `elem` xs

main :: IO ()
main = do
  n <- readLn
  print (filter isPrime [1 .. 50])
  print (take 3 (filter isPrime [n ..]))
  print (map isPrime [561, 1105, 2047, 7919])
