-- expect: reject: used twice
-- `replicate` copies its argument.
import qualified Lozenge.List as L

main :: IO ()
main = do
  n <- readLn
  xs <- L.fromList [1 .. n]
  mapM_ (print . L.reverse) (replicate n xs)
