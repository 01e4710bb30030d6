-- Prints the last five numbers of its input, which has one on each line, however many there are.
-- They go round an array, where each overwrites the oldest. It takes no cells.
import Lozenge.Array
import System.IO (isEOF)

capacity :: Int
capacity = 5

-- How many values were ever written, and the slots. Value i is in slot i modulo the capacity.
data Ring a = Ring Int (Array a)

write :: a -> Ring a -> Ring a
write x (Ring count slots)
  | count < capacity = Ring (count + 1) (push x slots)
  | otherwise = Ring (count + 1) (set (count `mod` capacity) x slots)

oldestFirst :: Ring a -> [a]
oldestFirst (Ring count slots) =
  [table ! (i `mod` capacity) | i <- [max 0 (count - capacity) .. count - 1]]
  where
    table = freeze slots

fill :: Ring Int -> IO (Ring Int)
fill ring = do
  done <- isEOF
  if done then pure ring else readLn >>= \x -> fill (write x ring)

main :: IO ()
main = do
  slots <- newArray capacity
  ring <- fill (Ring 0 slots)
  mapM_ print (oldestFirst ring)
