import Data.List

main :: IO ()
main = do
  n <- readLn :: IO Int
  let partial = [1 .. n] ++ undefined
      sparse = filter (<= n) [1 ..]
  print (take 3 (dropWhileEnd even [n ..]), take 3 (dropWhileEnd even partial), dropWhileEnd (> 2) [1 .. n])
  print (take 8 (subsequences partial), take 4 (subsequences sparse))
  print (map (take 3) (take 6 (permutations partial)), take 4 (inits partial))
  print (take n (nub partial), take n (union partial undefined), take 2 (partial \\ [1]))
  print (intersect [n ..] [], take 1 (intersect partial partial), take 2 (insert 2 partial))
  print (take 2 (group partial), take 2 (transpose [partial, partial]), take n (intersperse 0 partial))
  print (take n (scanl (+) 0 partial), take n (scanl' (+) 0 partial), take n (snd (mapAccumL (,) 0 partial)))
  print (fst (span (< n) partial), fst (splitAt n partial), take 1 (fst (partition odd partial)))
  print (take n (fst (unzip (zip partial partial))), take (n - 1) (init partial), take n (cycle partial))
  print (isPrefixOf [1, 2] partial, isInfixOf [2, 3] partial, isSubsequenceOf [1, 3] partial, isSuffixOf partial [1])
  putStrLn (take 6 (show partial))
