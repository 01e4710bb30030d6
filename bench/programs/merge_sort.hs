-- input: 2097152
-- counted: 131072
-- small: 50
-- cells: 2097152
-- Sorts a linked list of pseudo-random numbers.
{-# LANGUAGE BangPatterns #-}
import Common
import Control.Monad (foldM)
import Lozenge

data List = Nil | Cons !Dia !Int !List

merge :: List -> List -> List
merge Nil ys = ys
merge xs Nil = xs
merge left@(Cons d x xs) right@(Cons e y ys)
  | x <= y = Cons d x (merge xs right)
  | otherwise = Cons e y (merge left ys)

-- Sorts the first n elements, and gives the others too.
sortFront :: Int -> List -> (List, List)
sortFront _ Nil = (Nil, Nil)
sortFront 1 (Cons d x xs) = (Cons d x Nil, xs)
sortFront n xs =
  let half = n `div` 2
      !(!left, others) = sortFront half xs
      !(!right, rest) = sortFront (n - half) others
   in (merge left right, rest)

inOrder :: Int -> List -> Int
inOrder !hash Nil = hash
inOrder hash (Cons _ x xs) = inOrder (digest hash x) xs

main :: IO ()
main = do
  n <- readLn
  numbers <- foldM (\xs x -> newDia >>= \d -> pure $! Cons d x xs) Nil (randoms n)
  print (inOrder 0 (fst (sortFront n numbers)))
