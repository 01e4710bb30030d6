-- needs: full-arrays
-- Quicksort in an STUArray.
import Control.Monad
import Control.Monad.ST
import Data.Array.ST
import Data.Array.Unboxed

swap :: STUArray s Int Int -> Int -> Int -> ST s ()
swap a i j = do
  x <- readArray a i
  readArray a j >>= writeArray a i
  writeArray a j x

quicksort :: STUArray s Int Int -> Int -> Int -> ST s ()
quicksort a low high = when (low < high) $ do
  pivot <- readArray a high
  let place i j = do
        x <- readArray a j
        if x < pivot then swap a i j >> return (i + 1) else return i
  middle <- foldM place low [low .. high - 1]
  swap a middle high
  quicksort a low (middle - 1)
  quicksort a (middle + 1) high

sorted :: [Int] -> [Int]
sorted xs = take n $ elems $ runSTUArray $ do
  a <- newListArray (0, 99) xs
  quicksort a 0 (n - 1)
  return a
  where
    n = length xs

main :: IO ()
main = getLine >>= print . sorted . map read . words
