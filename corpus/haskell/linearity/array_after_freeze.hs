-- expect: reject: used twice
-- A write would change the table.
import Lozenge.Array

main :: IO ()
main = do
  n <- readLn :: IO Int
  array <- filledArray 4 n
  let table = freeze array
  print (elems (freeze (set 0 1 array)))
  print (table ! 0)
