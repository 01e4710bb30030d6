-- expect: reject: used twice
-- The function is called for each element, and owns a list.
import qualified Lozenge.List as L

main :: IO ()
main = do
  n <- readLn :: IO Int
  xs <- L.fromList [1 .. n]
  ys <- L.fromList [1 .. n]
  print (L.map (\x -> L.foldl' (+) x ys) xs)
