-- arena: 1M
-- Values that are defined by themselves, each of which must be computed once.
import Data.Array
import Data.Function (fix)

data Tree = Leaf Int | Fork Tree Tree deriving (Show)

data Ring = Ring {value :: Int, next :: Ring}

fibs :: [Integer]
fibs = 0 : 1 : zipWith (+) fibs (tail fibs)

primes :: [Int]
primes = 2 : filter (\n -> all ((/= 0) . mod n) (takeWhile (\p -> p * p <= n) primes)) [3 ..]

paths :: [Integer]
paths = [if k < 2 then 1 else paths !! (k - 1) + paths !! (k - 2) | k <- [0 ..]]

hamming :: [Int]
hamming = 1 : map (* 2) hamming `merge` map (* 3) hamming `merge` map (* 5) hamming
  where
    merge l@(x : xs) r@(y : ys)
      | x < y = x : merge xs r
      | x > y = y : merge l ys
      | otherwise = x : merge xs ys
    merge _ _ = []

replaceByLeast :: Tree -> Tree
replaceByLeast tree = result
  where
    (result, least) = go tree
    go (Leaf x) = (Leaf least, x)
    go (Fork a b) = let { (l, x) = go a; (r, y) = go b } in (Fork l r, min x y)

distance :: String -> String -> Int
distance a b = table ! (length a, length b)
  where
    table = listArray ((0, 0), (length a, length b)) [cell i j | i <- [0 .. length a], j <- [0 .. length b]]
    cell i 0 = i
    cell 0 j = j
    cell i j = minimum [table ! (i - 1, j) + 1, table ! (i, j - 1) + 1, table ! (i - 1, j - 1) + fromEnum (a !! (i - 1) /= b !! (j - 1))]

main :: IO ()
main = do
  n <- readLn
  print (fibs !! n, primes !! n, hamming !! n, paths !! n)
  print (replaceByLeast (Fork (Leaf n) (Fork (Leaf 3) (Leaf 7))))
  let { a = Ring n b; b = Ring 2 a }
  print (take 5 (map value (iterate next a)))
  let (evens, odds) = (0 : map succ odds, map succ evens) :: ([Int], [Int])
  print (take 4 evens, take 4 odds, take 6 (fix ((n :) . map (* 2))))
  print (distance (take n (cycle "kitten")) (take (n `div` 2) (cycle "sitting")))
