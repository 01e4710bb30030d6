-- expect: reject: used twice
-- The closure owns a cell.
import Lozenge
import Lozenge.List (List (..))

main :: IO ()
main = do
  n <- readLn :: IO Int
  d <- newDia
  let prepend = Cons d n
  print (prepend (prepend Nil))
