-- expect: trap
-- The bound is the size so far, and not the capacity.
import Lozenge.Array

probe :: Array Int -> IO ()
probe a = do
  i <- readLn
  case get i a of
    (x, same) -> print x >> probe same

main :: IO ()
main = do
  n <- readLn
  listArray 8 [10, 20 .. 10 * n] >>= probe
