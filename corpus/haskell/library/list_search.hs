-- Searching, indexing, and the generic counts.
import Data.List
import Data.Word

main :: IO ()
main = do
  n <- readLn :: IO Int
  let xs = [k * k `mod` 7 | k <- [n .. 10]]
  print (find (> 2) xs, find (> 9) xs, find (> 9) [n ..])
  print (partition even xs, partition odd (take 0 xs))
  print (elemIndex 1 xs, elemIndex n xs, elemIndices 2 xs, elemIndices n xs)
  print (findIndex (> 2) xs, findIndex (< 0) xs)
  print (findIndices even xs, take 2 (findIndices odd [n ..]))
  let byFirst a b = compare (fst a) (fst b)
  print (maximumBy byFirst (zip xs "abcdefgh"))
  print (minimumBy byFirst (zip (map (`div` 3) xs) "abcdefgh"))
  print (genericLength xs :: Integer, genericLength [1 .. 100 * n] :: Word8)
  let counted k = print (genericTake k xs, genericDrop k xs, genericSplitAt k xs)
  mapM_ counted [-1, toInteger n, 20]
  print (genericTake (fromIntegral (negate n) :: Word64) xs, genericIndex xs (toInteger n))
  print (genericReplicate (toInteger n) 'a', genericReplicate (negate (toInteger n)) 'a')
