-- needs: full-arrays
-- A recursion that gives back arrays.
import Data.Array
type M = Array (Int,Int) Int
mul :: M -> M -> M
mul a b = array ((li,lj'),(ui,uj')) [((i,j), sum [a!(i,k) * b!(k,j) | k <- range (lj,uj)] `mod` 1000007) | i <- range (li,ui), j <- range (lj',uj')]
  where ((li,lj),(ui,uj)) = bounds a
        ((_,lj'),(_,uj')) = bounds b
pow :: M -> Int -> M
pow m 1 = m
pow m n | even n = let h = pow m (n `div` 2) in mul h h
        | otherwise = mul m (pow m (n-1))
main = readLn >>= \n -> print (pow (listArray ((0,0),(1,1)) [1,1,1,0]) n)
