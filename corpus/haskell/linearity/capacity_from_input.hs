-- expect: reject: must be known at compile time
import Lozenge.Array

main :: IO ()
main = do
  array <- readLn >>= \n -> filledArray n True
  print (fst (size array))
