-- expect: reject: used twice
-- Only one path uses the list twice.
import Control.Monad (when)
import qualified Lozenge.List as L

main :: IO ()
main = do
  n <- readLn :: IO Int
  xs <- L.fromList [1 .. n]
  when (n > 100) (L.free xs)
  print xs
