-- expect: trap
-- A write below the start traps, though the array is never read again.
import Lozenge.Array

clear :: Int -> Array Char -> IO ()
clear i a = do
  print i
  clear (i - 1) $! set i ' ' a

main :: IO ()
main = do
  i <- readLn
  filledArray 4 'x' >>= clear i
