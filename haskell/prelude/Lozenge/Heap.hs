-- Priority queues that are updated in place. Each element takes one cell. Import this qualified.
--
-- An element is a priority and a value. Only the priority is compared, so the value may hold cells.
-- The least priority comes out first, and equal ones in no stated order. `insert`, `merge` and
-- `minView` take log n steps at worst, and constant stack.
module Lozenge.Heap
  ( Heap, empty, size, minPriority, insert, merge, minView, fromList, toList, drain, free
  ) where

import Control.Monad (foldM)
import Lozenge

-- A weight-biased leftist heap. A node has its size, and its left side is at least as large as its
-- right, so the right spine has at most log (n + 1) nodes.
data Heap p a = Empty | Node Dia Int p a (Heap p a) (Heap p a)

-- These three take constant time.
empty :: Heap p a
empty = Empty

size :: Heap p a -> (Int, Heap p a)
size Empty = (0, Empty)
size heap@(Node _ n _ _ _ _) = (n, heap)

minPriority :: Heap p a -> (Maybe p, Heap p a)
minPriority Empty = (Nothing, Empty)
minPriority heap@(Node _ _ p _ _ _) = (Just p, heap)

insert :: Ord p => Dia -> p -> a -> Heap p a -> Heap p a
insert d p x heap = merge heap (Node d 1 p x Empty Empty)

-- The sizes tell beforehand on which side the merged part belongs, so the descent is a loop.
merge :: Ord p => Heap p a -> Heap p a -> Heap p a
merge Empty other = other
merge heap Empty = heap
merge heap@(Node d m p x l r) other@(Node _ n q _ _ _)
  | q < p = merge other heap
  | otherwise = case size l of
      (k, kept)
        | k >= m + n - 1 - k -> Node d (m + n) p x kept (merge r other)
        | otherwise -> Node d (m + n) p x (merge r other) kept

-- Takes out an element of the least priority, and hands back its cell.
minView :: Ord p => Heap p a -> Maybe (Dia, p, a, Heap p a)
minView Empty = Nothing
minView (Node d _ p x l r) = Just (d, p, x, merge l r)

-- Takes a cell from the pool for each element.
fromList :: Ord p => [(p, a)] -> IO (Heap p a)
fromList elements = foldM (\heap (p, x) -> fmap (\d -> insert d p x heap) newDia) Empty elements

-- By ascending priority. Drops the cells. The result can be gone through once.
toList :: Ord p => Heap p a -> [(p, a)]
toList heap = case minView heap of
  Nothing -> []
  Just (_, p, x, rest) -> (p, x) : toList rest

-- Runs an action on each element by ascending priority, and gives its cell back to the pool.
drain :: Ord p => (p -> a -> IO ()) -> Heap p a -> IO ()
drain visit heap = case minView heap of
  Nothing -> pure ()
  Just (d, p, x, rest) -> freeDia d >> visit p x >> drain visit rest

-- Takes n steps, as it rotates and does not merge. Cells inside the values are dropped.
free :: Heap p a -> IO ()
free Empty = pure ()
free (Node d _ _ _ Empty r) = freeDia d >> free r
free (Node d n p x (Node e m q y a b) r) = free (Node e m q y a (Node d n p x b r))
