-- Sorting is stable.
import Data.List
import Data.Ord

main :: IO ()
main = do
  n <- readLn :: IO Int
  let xs = [k * 5 `mod` 4 - k `mod` 3 | k <- [1 .. n]]
      tagged = zip xs ['a' ..]
  print (sort xs, sort (drop n xs), sort (take 1 xs), sort [maxBound, n, minBound])
  print (sortBy (comparing fst) tagged, sortOn (Down . fst) tagged)
  print (sortBy (\a b -> if fst a < fst b then LT else GT) tagged)
  print (sort (words (take n "to be or")))
  print [insert k [1, 3 .. n] | k <- [0, 3, 4, 8]]
  print (insert n [], insertBy (comparing fst) (n, 'x') [(1, 'a'), (7, 'b'), (9, 'c')])
