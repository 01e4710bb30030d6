-- input: 500000
-- small: 50
-- Sorts a list of pseudo-random numbers with the library's `sort`.
import Common
import Data.List (foldl', sort)

main :: IO ()
main = do
  n <- readLn
  print (foldl' digest 0 (sort (randoms n)))
