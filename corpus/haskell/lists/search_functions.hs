-- A tour of the searching functions of Data.List and Data.Maybe.
import Data.List
import Data.Maybe
import Data.Ord

main :: IO ()
main = do
  n <- readLn :: IO Int
  let xs = [k * k `mod` n | k <- [1 .. 12]]
  print xs
  print (find (> 20) xs, find (> n) xs)
  print (elemIndex 4 xs, elemIndices 4 xs)
  print (findIndex even xs, findIndices odd xs)
  print (minimumBy (comparing (Down . snd)) (zip "abcdefghijkl" xs))
  print (delete 4 xs, xs \\ [1, 1, 9])
  print (insert 7 [2, 4 .. 12], intersect xs [1 .. 9])
  print (listToMaybe (drop 20 xs), maybeToList (lookup 9 (zip xs [1 ..])))
  print (mapMaybe (\x -> if x > 10 then Just (x - 10) else Nothing) xs)
  print (intersperse 0 (take 3 xs), uncons (take 2 xs))
  print (genericLength xs :: Integer, isJust (stripPrefix [1, 4] xs))
