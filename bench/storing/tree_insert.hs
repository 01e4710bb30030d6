-- input: 1048576
-- small: 60
-- Inserts pseudo-random keys into a persistent red-black tree, and keeps only the last version.
import Common
import Data.List (foldl')
import RedBlack

main :: IO ()
main = do
  n <- readLn
  print (inOrder 0 0 (foldl' (flip insert) Leaf (randoms n)))
