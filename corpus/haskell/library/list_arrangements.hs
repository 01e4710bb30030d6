-- Subsequences and permutations come in GHC's order.
import Data.List

main :: IO ()
main = do
  n <- readLn :: IO Int
  mapM_ (\k -> print (subsequences (take k "abcd"))) [0, 1, n]
  mapM_ (\k -> print (permutations (take k "abcd"))) [0, 1, 2, n]
  print (take 5 (subsequences [n ..]), map (take 4) (take 4 (permutations [n ..])))
  print (permutations [1 .. n + 3] !! 4321, length (permutations [1 .. n]))
  print (transpose [[1 .. k] | k <- [2, 0, n, 1]])
  print (transpose (replicate n ""), transpose (drop n ["a"]))
  print (take 2 (transpose [[n ..], [0 ..]]))
