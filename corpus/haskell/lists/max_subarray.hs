-- Kadane's maximum segment sum against its specification, and the best trade.
import Data.List (inits, tails)

series :: Int -> [Int]
series n = [(i * i * 7 + 3 * i) `mod` 23 - 11 | i <- [1 .. n]]

spec, kadane, bestTrade :: [Int] -> Int
spec = maximum . map sum . concatMap inits . tails
kadane = maximum . scanl (\best x -> max 0 (best + x)) 0
bestTrade prices = maximum (zipWith (-) prices (scanl1 min prices))

main :: IO ()
main = do
  n <- readLn
  print (series 12)
  print (spec (series 12), kadane (series 12))
  print (kadane (series n))
  print (bestTrade (scanl (+) 100 (series n)))
