-- input: 8000
-- small: 30
-- The nth prime, from an infinite list that gains a filter for each prime.
sieve :: [Int] -> [Int]
sieve (p : xs) = p : sieve [x | x <- xs, x `rem` p /= 0]
sieve [] = []

main :: IO ()
main = do
  n <- readLn
  print (sieve [2 ..] !! n)
