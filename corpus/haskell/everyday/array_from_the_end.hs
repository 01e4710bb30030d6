-- needs: full-arrays
-- Each element needs later ones.
import Data.Array
lcs :: String -> String -> Int
lcs a b = t ! (0,0) where
  n = length a; m = length b
  t = array ((0,0),(15,15)) [((i,j), f i j) | i <- [0..15], j <- [0..15]]
  f i j | i >= n || j >= m = 0
        | a !! i == b !! j = 1 + t ! (i+1,j+1)
        | otherwise = max (t ! (i+1,j)) (t ! (i,j+1))
main = getLine >>= \l -> let [a,b] = words l in print (lcs a b)
