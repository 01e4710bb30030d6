-- Lists as sets and bags.
import Data.List

main :: IO ()
main = do
  n <- readLn :: IO Int
  let xs = [n, 1, n, 2, 1, n, 5]
      ys = [1, n, 7, n, 7]
      none = take (n - 3) xs
      alike a b = a `mod` 3 == b `mod` 3
  print (nub xs, nub none, take n (nub (map (`div` 2) [n ..])))
  print (delete n xs, delete 9 xs, delete n none, deleteBy (<) n xs)
  print (xs \\ ys, ys \\ xs, xs \\ none, take n ([1 ..] \\ ys))
  print (union xs ys, union none ys, intersect xs ys, intersect xs none, intersectBy (>) xs ys)
  print (nubBy alike xs, deleteFirstsBy alike xs [4, 6], unionBy alike [n] ys)
  print (nubBy (\a b -> b `mod` a == 0) [2 .. 5 * n], nubBy (\a b -> b == a + 1) [1 .. 2 * n])
