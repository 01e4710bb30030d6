import Data.List
import Unlawful

newtype Near = Near Int deriving (Show)
instance Eq Near where Near a == Near b = abs (a - b) <= 1

sets :: (Eq a, Show a) => [a] -> [a] -> IO ()
sets xs ys = do
  print (nub xs, union ys xs, intersect xs ys)
  print (xs \\ ys, delete (head ys) xs)
  print (elem (head ys) xs, elemIndex (head ys) xs, elemIndices (head ys) xs, lookup (head ys) (zip xs "abcdef"))
  print (isPrefixOf ys xs, isSuffixOf ys xs, isInfixOf ys xs, isSubsequenceOf ys xs)
  print (group xs, stripPrefix (take 1 ys) xs)

main :: IO ()
main = do
  n <- readLn
  mapM_ (\k -> sets (map Near [1 .. n]) (map Near [2, 3 .. k])) [2, 4]
  mapM_ (\k -> sets (map Trace [k .. n + k]) (map Trace [k, 2 * k .. 3 * k])) [1 .. 6]
  print (deleteFirstsBy (<) [1 .. n] [2, 2, 4], unionBy (>) [3] [1 .. n], nubBy (>) [3, 1, n, 2])
  print (insert 3 (map Trace [1 .. n]), maximum (map Trace [1 .. n]), minimum (map Trace [1 .. n]))
