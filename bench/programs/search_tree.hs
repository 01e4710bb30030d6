-- input: 1048576
-- counted: 65536
-- small: 60
-- Inserts pseudo-random keys into a search tree with no balancing.
{-# LANGUAGE BangPatterns #-}
import Common
import Control.Monad (foldM)
import Lozenge

data Tree = Leaf | Node !Dia !Tree !Int !Tree

insert :: Dia -> Int -> Tree -> Tree
insert d x Leaf = Node d Leaf x Leaf
insert d x (Node e left y right)
  | x < y = Node e (insert d x left) y right
  | otherwise = Node e left y (insert d x right)

inOrder :: Int -> Tree -> Int
inOrder !hash Leaf = hash
inOrder hash (Node _ left x right) = inOrder (digest (inOrder hash left) x) right

main :: IO ()
main = do
  n <- readLn
  tree <- foldM (\t x -> newDia >>= \d -> pure $! insert d x t) Leaf (randoms n)
  print (inOrder 0 tree)
