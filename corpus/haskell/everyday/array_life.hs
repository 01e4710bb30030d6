-- needs: full-arrays
-- Life on a torus, with one immutable array for each generation.
import Data.Array.Unboxed

type Grid = UArray (Int, Int) Bool

size :: Int
size = 8

step :: Grid -> Grid
step grid = listArray (bounds grid) (map next (indices grid))
  where
    next (r, c) = n == 3 || n == 2 && grid ! (r, c)
      where
        n = length [() | dr <- [-1, 0, 1], dc <- [-1, 0, 1], (dr, dc) /= (0, 0), grid ! ((r + dr) `mod` size, (c + dc) `mod` size)]

draw :: Grid -> String
draw grid = unlines [[if grid ! (r, c) then '#' else '.' | c <- [0 .. size - 1]] | r <- [0 .. size - 1]]

main :: IO ()
main = do
  n <- readLn
  let glider = accumArray (||) False ((0, 0), (size - 1, size - 1)) [(p, True) | p <- [(0, 1), (1, 2), (2, 0), (2, 1), (2, 2)]]
  putStr (draw (iterate step glider !! n))
