-- expect: reject: used twice
-- Each element of the comprehension starts from the same array.
import Lozenge.Array

main :: IO ()
main = do
  n <- readLn
  array <- filledArray 8 (0 :: Int)
  print [fst (get 0 (modify i (+ 1) array)) | i <- [0 .. n]]
