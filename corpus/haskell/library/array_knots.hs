-- needs: full-arrays
-- Arrays that are defined by their own elements.
import Data.Array

-- An element needs later ones, which are computed before their turn.
collatz :: Int -> Array Int Int
collatz base = table
  where
    table = listArray (1, 200) (map steps [1 ..])
    steps :: Int -> Int
    steps 1 = base
    steps n = 1 + look (if even n then n `div` 2 else 3 * n + 1)
    look n = if n <= 200 then table ! n else steps n

distance :: String -> String -> Int
distance a b = table ! (length a, length b)
  where
    table = array ((0, 0), (15, 15)) [((i, j), cost i j) | i <- [0 .. length a], j <- [0 .. length b]]
    cost i 0 = i
    cost 0 j = j
    cost i j = minimum [table ! (i - 1, j) + 1, table ! (i, j - 1) + 1, table ! (i - 1, j - 1) + fromEnum (a !! (i - 1) /= b !! (j - 1))]

fibonacci :: Array Int Integer
fibonacci = array (0, 90) [(i, term i) | i <- [0 .. 90]]

term :: Int -> Integer
term i = if i < 2 then toInteger i else fibonacci ! (i - 1) + fibonacci ! (i - 2)

main :: IO ()
main = do
  n <- readLn
  print (collatz n ! 27, maximum (collatz n), term (n + 88))
  [a, b] <- words <$> getLine
  print (distance a b)
  let down = array (0, 4) [(i, if i == 4 then n else 2 * down ! (i + 1)) | i <- [0 .. 4 :: Int]]
  print down
