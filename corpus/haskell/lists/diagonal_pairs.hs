-- Enumerate all pairs of naturals by diagonals, and the rationals by Calkin and Wilf.
import Data.List (elemIndex)

pairs :: [(Int, Int)]
pairs = do
  total <- [0 ..]
  y <- [0 .. total]
  return (total - y, y)

cantor :: (Int, Int) -> Int
cantor (x, y) = (x + y) * (x + y + 1) `div` 2 + y

rationals :: [(Int, Int)]
rationals = iterate next (1, 1)
  where next (p, q) = (q, (2 * (p `div` q) + 1) * q - p)

main :: IO ()
main = do
  n <- readLn
  print (take n pairs)
  print (map cantor (take (10 * n) pairs) == [0 .. 10 * n - 1])
  putStrLn (unwords [show p ++ '/' : show q | (p, q) <- take n rationals])
  print (elemIndex (n, 4) rationals)
