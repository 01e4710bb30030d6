-- expect: reject: used twice
-- A cell is filled after it went back to the pool.
import Lozenge
import Lozenge.List (List (..))

main :: IO ()
main = do
  n <- readLn :: IO Int
  d <- newDia
  freeDia d
  print (Cons d n Nil)
