-- expect: reject: used twice
-- `dup` is fine at Int, and not at a list.
import qualified Lozenge.List as L

dup :: a -> (a, a)
dup x = (x, x)

main :: IO ()
main = do
  n <- readLn :: IO Int
  print (dup n)
  xs <- L.fromList [1 .. n]
  print (uncurry L.append (dup xs))
