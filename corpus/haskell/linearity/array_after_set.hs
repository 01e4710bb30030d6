-- expect: reject: used twice
-- The array from before a write is read.
import Lozenge.Array

main :: IO ()
main = do
  n <- readLn :: IO Int
  old <- filledArray 4 0
  let new = set 0 n old
  print (fst (get 0 new), fst (get 0 old))
