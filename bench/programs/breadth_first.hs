-- input: 200 12 15
-- counted: 10 12 15
-- small: 2 1 4
-- Hofmann's breadth-first traversal, on n full trees of each depth in a range.
{-# LANGUAGE BangPatterns #-}
import Common
import Control.Monad (foldM)
import Lozenge
import Lozenge.Queue (Queue, dequeue, empty, snoc)

data List = Nil | Cons !Dia !Int List

data Tree = Leaf !Int | Node !Dia !Dia !Int !Tree !Tree

full :: Int -> Int -> IO Tree
full 0 !label = pure (Leaf label)
full depth label = do
  d <- newDia
  e <- newDia
  left <- full (depth - 1) (2 * label)
  right <- full (depth - 1) (2 * label + 1)
  pure $! Node d e label left right

breadth :: Queue Tree -> List
breadth queue = case dequeue queue of
  Nothing -> Nil
  Just (d, Leaf x, rest) -> Cons d x (breadth rest)
  Just (d, Node l r x left right, rest) -> Cons d x (breadth (snoc r (snoc l rest left) right))

consume :: Int -> List -> IO Int
consume !hash Nil = pure hash
consume hash (Cons d x xs) = freeDia d >> consume (digest hash x) xs

visit :: Int -> Int -> IO Int
visit hash depth = do
  tree <- full depth hash
  d <- newDia
  consume hash (breadth (snoc d empty tree))

main :: IO ()
main = do
  [n, least, most] <- map read . words <$> getLine
  foldM visit 1 [depth | _ <- [1 .. n], depth <- [least .. most]] >>= print
