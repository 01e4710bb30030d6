-- Dynamic programming in one array, with the items read as they are needed.
import Control.Monad (foldM)
import Data.List (foldl')
import Lozenge.Array

addItem :: Int -> Array Int -> (Int, Int) -> Array Int
addItem limit best (weight, value) = foldl' improve best [limit, limit - 1 .. weight]
  where
    improve a w = let (without, b) = get (w - weight) a in modify w (max (without + value)) b

main :: IO ()
main = do
  (items, limit) <- read <$> getLine
  start <- listArray 32 (replicate (limit + 1) 0)
  best <- foldM (\a _ -> addItem limit a . read <$> getLine) start [1 .. items :: Int]
  print (elems (freeze best))
