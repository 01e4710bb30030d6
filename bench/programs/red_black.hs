-- input: 1048576
-- counted: 65536
-- small: 60
-- Inserts pseudo-random keys into a red-black tree, with Okasaki's four rotations.
{-# LANGUAGE BangPatterns #-}
import Common
import Control.Monad (foldM)
import Lozenge

data Colour = Red | Black

data Tree = Leaf | Node !Dia !Colour !Tree !Int !Tree

balanceLeft, balanceRight :: Dia -> Colour -> Tree -> Int -> Tree -> Tree
balanceLeft p Black (Node q Red (Node r Red a x b) y c) z d =
  Node q Red (Node r Black a x b) y (Node p Black c z d)
balanceLeft p Black (Node q Red a x (Node r Red b y c)) z d =
  Node r Red (Node q Black a x b) y (Node p Black c z d)
balanceLeft p colour left x right = Node p colour left x right
balanceRight p Black a x (Node q Red (Node r Red b y c) z d) =
  Node r Red (Node p Black a x b) y (Node q Black c z d)
balanceRight p Black a x (Node q Red b y (Node r Red c z d)) =
  Node q Red (Node p Black a x b) y (Node r Black c z d)
balanceRight p colour left x right = Node p colour left x right

insert :: Dia -> Int -> Tree -> Tree
insert new x = blacken . go
  where
    go Leaf = Node new Red Leaf x Leaf
    go (Node p colour left y right)
      | x < y = balanceLeft p colour (go left) y right
      | otherwise = balanceRight p colour left y (go right)
    blacken (Node p _ left y right) = Node p Black left y right
    blacken Leaf = Leaf

-- Each key counts with its depth, so the shape matters too.
inOrder :: Int -> Int -> Tree -> Int
inOrder !_ !hash Leaf = hash
inOrder depth hash (Node _ _ left x right) =
  inOrder (depth + 1) (digest (inOrder (depth + 1) hash left) (x + depth)) right

main :: IO ()
main = do
  n <- readLn
  tree <- foldM (\t x -> newDia >>= \d -> pure $! insert d x t) Leaf (randoms n)
  print (inOrder 0 0 tree)
