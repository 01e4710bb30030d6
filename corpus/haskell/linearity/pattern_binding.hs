-- expect: reject: used twice
-- One half of a pattern binding is used twice, and the other not at all.
import qualified Lozenge.List as L

main :: IO ()
main = do
  n <- readLn :: IO Int
  xs <- L.fromList [1 .. n]
  let (evens, odds) = L.partition even xs
  print (L.append evens evens)
