-- Prefixes, suffixes and groups.
import Data.List

main :: IO ()
main = do
  n <- readLn :: IO Int
  let s = take (n + 3) "banana"
      parts = ["", "ban", "ana", "nan", "bnn", "nab", "banana", "bananas"]
  mapM_ (\p -> print (isPrefixOf p s, isSuffixOf p s, isInfixOf p s, isSubsequenceOf p s)) parts
  print (map (`stripPrefix` s) parts)
  print ([n, 4] `isPrefixOf` [3 ..], [7, 8] `isInfixOf` [n ..], [n ..] `isSuffixOf` [1, 2])
  mapM_ (\k -> print (inits [1 .. k], tails [1 .. k], uncons [1 .. k], singleton k)) [0, 1, n]
  print (take n (inits [n ..]), map (take 2) (take n (tails [n ..])))
  print (group (drop n "Mississippi"), group (drop (2 * n) s), groupBy (<) [1, n, 2, 0, n, 0])
