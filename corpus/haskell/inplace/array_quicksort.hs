-- Quicksort with Lomuto's partition, at two element types.
import Lozenge.Array

quicksort :: Ord a => Array a -> Array a
quicksort array = let (n, a) = size array in go 0 (n - 1) a
  where
    go lo hi a
      | lo >= hi = a
      | otherwise =
          let (pivot, b) = get hi a
              (p, c) = partition pivot lo lo hi b
           in go (p + 1) hi (go lo (p - 1) c)
    partition pivot i j hi a
      | j == hi = (i, swap i hi a)
      | otherwise = case get j a of
          (x, b) | x < pivot -> partition pivot (i + 1) (j + 1) hi (swap i j b)
                 | otherwise -> partition pivot i (j + 1) hi b

main :: IO ()
main = do
  numbers <- listArray 20 . map read . words =<< getLine
  print (elems (freeze (quicksort numbers)) :: [Int])
  letters <- listArray 20 =<< getLine
  putStrLn (elems (freeze (quicksort letters)))
