-- Matrices as lists of rows: transpose, product and trace.
import Data.List (transpose)

type Matrix = [[Int]]

build :: Int -> (Int -> Int -> Int) -> Matrix
build n f = [[f i j | j <- [1 .. n]] | i <- [1 .. n]]

mmul :: Matrix -> Matrix -> Matrix
mmul a b = [[sum (zipWith (*) r c) | c <- transpose b] | r <- a]

trace :: Matrix -> Int
trace m = sum (zipWith (!!) m [0 ..])

main :: IO ()
main = do
  n <- readLn
  let a = build n (\i j -> 2 * i - j)
      identity = build n (\i j -> fromEnum (i == j))
  mapM_ print (a `mmul` transpose a)
  print (a `mmul` identity == a)
  print (trace a)
  print (transpose [[1, 2, 3], [4, 5], [n]])
