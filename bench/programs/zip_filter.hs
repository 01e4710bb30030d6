-- input: 100000000
-- counted: 3000000
-- small: 50
-- Zips two endless lists that are filtered at different rates, and takes n pairs.
import Common
import Data.List (foldl')

main :: IO ()
main = do
  n <- readLn
  let squares = map (\x -> x * x `mod` 1024) (filter (\x -> x `mod` 3 /= 0) [1 ..])
      others = filter (\y -> y `mod` 5 /= 0) [1, 3 ..]
  print (foldl' digest 0 [x * y | (x, y) <- take n (zip squares others)])
