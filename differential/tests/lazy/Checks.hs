{-# LANGUAGE DeriveTraversable #-}
-- Tables of checks, and partial values to try functions on.
module Checks where

import Attempt

type Row = (String, [String])

-- The input is the row and the column to start from. No name or check may hold a `|`.
table :: [Row] -> IO ()
table rows = do
  done <- readLn
  column <- readLn
  sequence_ (zipWith row (column : repeat 0) (drop done rows))
  where
    row 0 (name, checks) = putStr (name ++ ": ") >> cells checks
    row column (_, checks) = cells (drop column checks)
    cells checks = mapM_ (\check -> attempt check >> putChar '|') checks >> putChar '\n'

u :: a
u = undefined

-- Ways to look at a result. Each gives checks, so that one failure does not hide the rest.
value, shown :: Show a => a -> [String]
value a = [show a]
shown a = [a `seq` "!", show a]

list :: Show a => [a] -> [String]
list xs = [map (const '.') (take 9 xs), show (take 9 xs), show (take 2 (drop 1 xs))]

both :: (a -> [String]) -> (b -> [String]) -> (a, b) -> [String]
both left right p = (p `seq` "!") : left (fst p) ++ right (snd p)

nested :: Show a => [[a]] -> [String]
nested xss = list xss ++ [show (map (length . take 1) (take 9 xss))]

finite, lists, few :: [[Int]]
finite = [u, [], 1 : u, [u], [2], [u, 2], [1, u], 2 : 1 : u, [1, 2, 2, 1], [2, u, 1], 1 : 1 : 2 : 3 : u]
lists = [1 ..] : finite
few = [u, [], 1 : u, [u], [1, 2], 2 : 1 : u]

counts :: [Int]
counts = [u, -1, 0, 1, 2]

data Tree a = Leaf | Node (Tree a) a (Tree a) deriving (Eq, Ord, Show, Functor, Foldable, Traversable)

maybes = [u, Nothing, Just u, Just (1 :: Int)]
eithers = [u, Left u, Left (1 :: Int), Right u, Right (1 :: Int)]
pairs = [u, (u, u), (1, u), (2 :: Int, 1 :: Int)]
trees = [u, Leaf, Node u 1 Leaf, Node Leaf 1 u, Node Leaf u (Node Leaf 1 Leaf), Node (Node Leaf 2 Leaf) (1 :: Int) Leaf]

on1 :: String -> (b -> [String]) -> (a -> b) -> [a] -> Row
on1 name look f xs = (name, concatMap (look . f) xs)

on2 :: String -> (c -> [String]) -> (a -> b -> c) -> [a] -> [b] -> Row
on2 name look f xs ys = (name, concat [look (f x y) | x <- xs, y <- ys])
