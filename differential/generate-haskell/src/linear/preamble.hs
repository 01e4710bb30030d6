{-# LANGUAGE BangPatterns #-}
import Control.Monad
import Lozenge

data List = Nil | Cons Dia Int List
data Tree = Leaf Int | Node Dia Bool Tree Tree
data Bag = Bag {count :: Int, items :: List}

build :: Int -> IO List
build n = foldM (\xs i -> (\d -> Cons d (i * n `mod` 7) xs) <$> newDia) Nil [1 .. n `mod` 5]

toList :: List -> [Int]
toList Nil = []
toList (Cons _ x xs) = x : toList xs

total :: List -> Int
total = foldl (\s x -> 3 * s + x) 1 . toList

size :: List -> (Int, List)
size Nil = (0, Nil)
size (Cons d x xs) = (n + 1, Cons d x same) where (n, same) = size xs

append :: List -> List -> List
append Nil ys = ys
append (Cons d x xs) ys = Cons d x (append xs ys)

mapList :: (Int -> Int) -> List -> List
mapList f (Cons d x xs) = Cons d (f x) (mapList f xs)
mapList _ end = end

plant :: List -> Tree
plant Nil = Leaf 0
plant (Cons d x xs) | even x = Node d True (Leaf x) (plant xs) | otherwise = Node d False (plant xs) (Leaf x)

flatten :: Tree -> List
flatten (Leaf _) = Nil
flatten (Node d b l r) = append (flatten l) (Cons d (fromEnum b) (flatten r))

weigh :: Tree -> Int
weigh (Leaf n) = n
weigh (Node _ b l r) = fromEnum b + 2 * weigh l + 3 * weigh r
