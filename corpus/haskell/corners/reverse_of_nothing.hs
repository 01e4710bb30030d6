-- An arm that writes and then traps, beside one that leaves the World alone.
import Data.List
merge :: [Int] -> [Int] -> [Int]
merge [] b = b
merge a [] = a
merge a@(x:xs) b@(y:ys) = if x <= y then x : merge xs b else y : merge a ys
main = do
  n <- readLn :: IO Int
  let {t :: [Int] -> [Int]; t = id}
  print (zip (map (+n) (reverse (t []))) (merge (t []) [1..n]))
  print (zip (reverse (intersect (nub [2,2,5]) (t []))) (foldr (\x r -> if x > 6 then (t []) else x : r) (replicate n 2) (take 7 (cycle [n,1]))))
  print ((takeWhile (<6) (let v = (reverse (t [])) in zipWith (+) v (drop 1 v))))
