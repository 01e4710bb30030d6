-- needs: full-arrays
-- Dynamic programming over a mutable row, and a boxed array of choices.
import Control.Monad
import Control.Monad.ST
import Data.Array
import Data.Array.ST

items :: [(Int, Int)]
items = [(12, 4), (2, 2), (1, 1), (4, 10), (1, 2), (7, 13)]

best :: Int -> Array Int (Int, Maybe Int)
best bonus = runSTArray $ do
  row <- newArray (0, 20) (0, Nothing)
  forM_ (zip [0 ..] items) $ \(i, (weight, worth)) ->
    forM_ [20, 19 .. weight] $ \room -> do
      (without, _) <- readArray row room
      (rest, _) <- readArray row (room - weight)
      when (rest + worth + bonus > without) $ writeArray row room (rest + worth + bonus, Just i)
  return row

main :: IO ()
main = do
  bonus <- readLn
  let table = best bonus
  print (table ! 15)
  print [fst (table ! room) | room <- [0, 5 .. 20]]
