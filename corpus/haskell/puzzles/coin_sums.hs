-- Project Euler 31: the number of ways to make an amount from British coins.
coins :: [Int]
coins = [50, 20, 10, 5, 2, 1]

ways :: [Int] -> Int -> Int
ways _ 0 = 1
ways [] _ = 0
ways cs@(c : rest) amount
  | c > amount = ways rest amount
  | otherwise = ways cs (amount - c) + ways rest amount

greedy :: [Int] -> Int -> [(Int, Int)]
greedy [] _ = []
greedy (c : cs) n = case n `divMod` c of
  (0, _) -> greedy cs n
  (q, r) -> (c, q) : greedy cs r

main :: IO ()
main = do
  amount <- readLn
  print (ways coins amount)
  print (greedy coins (amount + 58))
