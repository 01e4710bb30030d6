-- Lists that are updated in place. Each element takes one cell. Import this module qualified.
--
-- Only `fromList` takes cells from the pool, and only `drain` and `free` give them back. Whatever
-- tests or compares elements also keeps them, so there they must hold no cells of their own. All
-- but the sorts and `foldr` run in constant stack.
module Lozenge.List
  ( List (..), map, filter, partition, reverse, append, concat, splitAt, span
  , length, inspect, foldl', insert, merge, mergeBy, sort, sortBy, sortOn
  , fromList, toList, drain, free
  ) where

import Control.Monad (foldM)
import Lozenge
import Prelude hiding (concat, filter, length, map, reverse, span, splitAt)

data List a = Nil | Cons Dia a (List a)

instance Functor List where
  fmap = map

instance Semigroup (List a) where
  (<>) = append

instance Monoid (List a) where
  mempty = Nil

-- These three go through `toList`, so they drop the cells.
instance Foldable List where
  foldr f ~z xs = foldr f z (toList xs)
  sum = foldl' (+) 0
  product = foldl' (*) 1

instance Show a => Show (List a) where
  showsPrec _ xs = shows (toList xs)

instance Eq a => Eq (List a) where
  xs == ys = toList xs == toList ys

map :: (a -> b) -> List a -> List b
map _ Nil = Nil
map f (Cons d x xs) = Cons d (f x) (map f xs)

-- The cells of the elements that fail are dropped, and stay out of the pool. To keep them, use
-- `partition` and `free`.
filter :: (a -> Bool) -> List a -> List a
filter _ Nil = Nil
filter p (Cons d x xs)
  | p x = Cons d x (filter p xs)
  | otherwise = filter p xs

partition :: (a -> Bool) -> List a -> (List a, List a)
partition _ Nil = (Nil, Nil)
partition p (Cons d x xs)
  | p x = case partition p xs of (yes, no) -> (Cons d x yes, no)
  | otherwise = case partition p xs of (yes, no) -> (yes, Cons d x no)

reverse :: List a -> List a
reverse = go Nil
  where
    go done Nil = done
    go done (Cons d x xs) = go (Cons d x done) xs

-- Steps along the first list. Lozenge.Queue appends in constant time.
append :: List a -> List a -> List a
append Nil ys = ys
append (Cons d x xs) ys = Cons d x (append xs ys)

-- Drops the cells of the outer list.
concat :: List (List a) -> List a
concat = go Nil
  where
    go (Cons d x xs) rest = Cons d x (go xs rest)
    go Nil (Cons _ xs rest) = go xs rest
    go Nil Nil = Nil

splitAt :: Int -> List a -> (List a, List a)
splitAt n (Cons d x xs)
  | n > 0 = case splitAt (n - 1) xs of (front, back) -> (Cons d x front, back)
splitAt _ xs = (Nil, xs)

span :: (a -> Bool) -> List a -> (List a, List a)
span p (Cons d x xs)
  | p x = case span p xs of (front, back) -> (Cons d x front, back)
span _ xs = (Nil, xs)

-- The count is passed down, so that only a constructor waits for the call.
length :: List a -> (Int, List a)
length = go 0
  where
    go n Nil = (n, Nil)
    go n (Cons d x xs) = case go (n + 1) xs of (total, same) -> (total, Cons d x same)

-- A fold from the left that gives the list back. The elements must hold no cells.
inspect :: (b -> a -> b) -> b -> List a -> (b, List a)
inspect _ s Nil = (s, Nil)
inspect f s (Cons d x xs) = case inspect f (f s x) xs of (end, same) -> (end, Cons d x same)

-- Drops the cells.
foldl' :: (b -> a -> b) -> b -> List a -> b
foldl' _ s Nil = s
foldl' f s (Cons _ x xs) = (foldl' f $! f s x) xs

-- Puts an element before the first one that is not less.
insert :: Ord a => Dia -> a -> List a -> List a
insert d x (Cons e y ys)
  | x > y = Cons e y (insert d x ys)
insert d x ys = Cons d x ys

merge :: Ord a => List a -> List a -> List a
merge = mergeBy compare

-- Of equal elements, those of the first list come first.
mergeBy :: (a -> a -> Ordering) -> List a -> List a -> List a
mergeBy _ Nil ys = ys
mergeBy _ xs Nil = xs
mergeBy order left@(Cons d x xs) right@(Cons e y ys) = case order x y of
  GT -> Cons e y (mergeBy order left ys)
  _ -> Cons d x (mergeBy order xs right)

sort :: Ord a => List a -> List a
sort = sortBy compare

-- The key is computed at each comparison, as there is no cell to keep it in.
sortOn :: Ord b => (a -> b) -> List a -> List a
sortOn key = sortBy (\x y -> compare (key x) (key y))

-- A stable merge sort: n log n steps, log n stack and no extra cell.
sortBy :: (a -> a -> Ordering) -> List a -> List a
sortBy order xs = case length xs of
  (n, same) -> case sortFront order n same of (sorted, none) -> append none sorted

-- Sorts the first n elements, and gives the others too. So no pass is spent on finding the middle.
sortFront :: (a -> a -> Ordering) -> Int -> List a -> (List a, List a)
sortFront order n xs
  | n < 2 = splitAt n xs
  | otherwise = case sortFront order half xs of
      (left, others) -> case sortFront order (n - half) others of
        (right, rest) -> (mergeBy order left right, rest)
  where
    half = n `quot` 2

-- Takes a cell from the pool for each element. It builds backwards, to need no stack.
fromList :: [a] -> IO (List a)
fromList xs = fmap reverse (foldM (\done x -> fmap (\d -> Cons d x done) newDia) Nil xs)

-- Drops the cells. The result can be gone through once.
toList :: List a -> [a]
toList Nil = []
toList (Cons _ x xs) = x : toList xs

-- Runs an action on each element, and gives its cell back to the pool.
drain :: (a -> IO ()) -> List a -> IO ()
drain _ Nil = pure ()
drain visit (Cons d x xs) = freeDia d >> visit x >> drain visit xs

-- Cells inside the elements are dropped. For a list of lists, use `drain free`.
free :: List a -> IO ()
free = drain (\_ -> pure ())
