-- expect: reject: used twice
-- The function that calls the closure twice knows nothing of cells.
import qualified Lozenge.List as L

twice :: (a -> a) -> a -> a
twice f x = f (f x)

main :: IO ()
main = do
  n <- readLn :: IO Int
  xs <- L.fromList [1 .. n]
  print (twice (L.append xs) L.Nil)
