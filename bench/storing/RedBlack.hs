-- The tree of `programs/red_black.hs`, with no `Dia`.
{-# LANGUAGE BangPatterns #-}
module RedBlack (Tree (Leaf), insert, member, inOrder) where

import Common

data Colour = Red | Black

data Tree = Leaf | Node !Colour !Tree !Int !Tree

balanceLeft, balanceRight :: Colour -> Tree -> Int -> Tree -> Tree
balanceLeft Black (Node Red (Node Red a x b) y c) z d = Node Red (Node Black a x b) y (Node Black c z d)
balanceLeft Black (Node Red a x (Node Red b y c)) z d = Node Red (Node Black a x b) y (Node Black c z d)
balanceLeft colour left x right = Node colour left x right
balanceRight Black a x (Node Red (Node Red b y c) z d) = Node Red (Node Black a x b) y (Node Black c z d)
balanceRight Black a x (Node Red b y (Node Red c z d)) = Node Red (Node Black a x b) y (Node Black c z d)
balanceRight colour left x right = Node colour left x right

insert :: Int -> Tree -> Tree
insert x = blacken . go
  where
    go Leaf = Node Red Leaf x Leaf
    go (Node colour left y right)
      | x < y = balanceLeft colour (go left) y right
      | otherwise = balanceRight colour left y (go right)
    blacken (Node _ left y right) = Node Black left y right
    blacken Leaf = Leaf

member :: Int -> Tree -> Bool
member _ Leaf = False
member x (Node _ left y right) = x == y || member x (if x < y then left else right)

-- Each key counts with its depth, so the shape matters too.
inOrder :: Int -> Int -> Tree -> Int
inOrder !_ !hash Leaf = hash
inOrder depth hash (Node _ left x right) =
  inOrder (depth + 1) (digest (inOrder (depth + 1) hash left) (x + depth)) right
