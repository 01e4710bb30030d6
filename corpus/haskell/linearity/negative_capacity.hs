-- expect: reject: cannot be the capacity
import Lozenge.Array

main :: IO ()
main = do
  array <- filledArray (-1) True
  print (fst (size array))
