-- expect: reject: an array cannot hold data in place
import Lozenge
import Lozenge.Array

main :: IO ()
main = do
  array <- push <$> newDia <*> newArray 4
  print (fst (size array))
