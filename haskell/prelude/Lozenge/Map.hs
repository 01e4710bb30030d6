-- Ordered maps that are updated in place. Each entry takes one cell. Import this module qualified.
--
-- Keys must hold no cells. Values may, but for `lookup` and `inspect`, which copy them. An
-- operation on one key takes log n steps, and log n stack if it can add or remove an entry.
module Lozenge.Map
  ( Map, empty, size, member, lookup, adjust, insert, insertWith, delete, minView
  , inspect, foldlWithKey', fromList, toList, drain, free
  ) where

import Control.Monad (foldM)
import Lozenge
import Prelude hiding (lookup)

-- A weight-balanced tree. A node has its size, and neither side is `tooHeavy` for the other.
data Map k v = Tip | Bin Dia Int k v (Map k v) (Map k v)

empty :: Map k v
empty = Tip

-- Takes constant time.
size :: Map k v -> (Int, Map k v)
size Tip = (0, Tip)
size tree@(Bin _ n _ _ _ _) = (n, tree)

member :: Ord k => k -> Map k v -> (Bool, Map k v)
member = search False (\v -> (True, v))

lookup :: Ord k => k -> Map k v -> (Maybe v, Map k v)
lookup = search Nothing (\v -> (Just v, v))

adjust :: Ord k => (v -> v) -> k -> Map k v -> Map k v
adjust f key tree = snd (search () (\v -> ((), f v)) key tree)

-- The shape stays, so only a constructor waits for the call, and the descent is a loop.
search :: Ord k => r -> (v -> (r, v)) -> k -> Map k v -> (r, Map k v)
search absent visit key = go
  where
    go Tip = (absent, Tip)
    go (Bin d n k v l r) = case compare key k of
      LT -> case go l of (result, l') -> (result, Bin d n k v l' r)
      GT -> case go r of (result, r') -> (result, Bin d n k v l r')
      EQ -> case visit v of (result, v') -> (result, Bin d n k v' l r)

-- If the key was there, its old value is dropped and the cell is handed back.
insert :: Ord k => Dia -> k -> v -> Map k v -> (Maybe Dia, Map k v)
insert = insertWith (\new _ -> new)

-- The function gets the new value, and then the old one.
insertWith :: Ord k => (v -> v -> v) -> Dia -> k -> v -> Map k v -> (Maybe Dia, Map k v)
insertWith _ cell key new Tip = (Nothing, Bin cell 1 key new Tip Tip)
insertWith f cell key new (Bin d n k v l r) = case compare key k of
  LT -> case insertWith f cell key new l of (spare, l') -> (spare, balance d k v l' r)
  GT -> case insertWith f cell key new r of (spare, r') -> (spare, balance d k v l r')
  EQ -> (Just cell, Bin d n key (f new v) l r)

-- Hands back the entry's cell and its value, which may hold more.
delete :: Ord k => k -> Map k v -> (Maybe (Dia, v), Map k v)
delete _ Tip = (Nothing, Tip)
delete key (Bin d _ k v l r) = case compare key k of
  LT -> case delete key l of (gone, l') -> (gone, balance d k v l' r)
  GT -> case delete key r of (gone, r') -> (gone, balance d k v l r')
  EQ -> case minView r of
    Nothing -> (Just (d, v), l)
    Just (e, next, w, r') -> (Just (d, v), balance e next w l r')

-- Takes out the entry with the least key.
minView :: Map k v -> Maybe (Dia, k, v, Map k v)
minView Tip = Nothing
minView (Bin d _ k v l r) = case minView l of
  Nothing -> Just (d, k, v, r)
  Just (e, least, w, l') -> Just (e, least, w, balance d k v l' r)

-- Adams's rule, with the constants 3 and 2 (in the rotations) that Data.Map uses.
tooHeavy :: Int -> Int -> Bool
tooHeavy one other = one > 3 * other && one + other > 1

-- Joins two sides that were in balance before one of them gained or lost an entry.
balance :: Dia -> k -> v -> Map k v -> Map k v -> Map k v
balance d k v left right = case (size left, size right) of
  ((m, l), (n, r))
    | tooHeavy n m -> rotateLeft d k v l r
    | tooHeavy m n -> rotateRight d k v l r
    | otherwise -> Bin d (m + n + 1) k v l r

rotateLeft :: Dia -> k -> v -> Map k v -> Map k v -> Map k v
rotateLeft d k v l Tip = bin d k v l Tip
rotateLeft d k v l (Bin e n k2 v2 inner outer) = case inner of
  Bin f m k3 v3 a b | m >= 2 * (n - m - 1) -> bin f k3 v3 (bin d k v l a) (bin e k2 v2 b outer)
  _ -> bin e k2 v2 (bin d k v l inner) outer

rotateRight :: Dia -> k -> v -> Map k v -> Map k v -> Map k v
rotateRight d k v Tip r = bin d k v Tip r
rotateRight d k v (Bin e n k2 v2 outer inner) r = case inner of
  Bin f m k3 v3 a b | m >= 2 * (n - m - 1) -> bin f k3 v3 (bin e k2 v2 outer a) (bin d k v b r)
  _ -> bin e k2 v2 outer (bin d k v inner r)

bin :: Dia -> k -> v -> Map k v -> Map k v -> Map k v
bin d k v left right = case (size left, size right) of
  ((m, l), (n, r)) -> Bin d (m + n + 1) k v l r

-- A fold by ascending key that gives the map back. It takes log n stack.
inspect :: (b -> k -> v -> b) -> b -> Map k v -> (b, Map k v)
inspect _ s Tip = (s, Tip)
inspect f s (Bin d n k v l r) = case inspect f s l of
  (middle, l') -> case inspect f (f middle k v) r of (end, r') -> (end, Bin d n k v l' r')

-- `minView` for a tree that is being taken apart. It rotates the least entry to the root, which
-- spoils sizes and balance, but takes no stack, and n steps for the whole tree.
dismantle :: Map k v -> Maybe (Dia, k, v, Map k v)
dismantle Tip = Nothing
dismantle (Bin d _ k v Tip r) = Just (d, k, v, r)
dismantle (Bin d n k v (Bin e m k2 v2 a b) r) = dismantle (Bin e m k2 v2 a (Bin d n k v b r))

-- By ascending key. Drops the cells.
foldlWithKey' :: (b -> k -> v -> b) -> b -> Map k v -> b
foldlWithKey' f s tree = case dismantle tree of
  Nothing -> s
  Just (_, k, v, rest) -> (foldlWithKey' f $! f s k v) rest

-- Keeps a cell from the pool for each key, and the last value. A repeated key borrows one more.
fromList :: Ord k => [(k, v)] -> IO (Map k v)
fromList entries = foldM add Tip entries
  where
    add tree (k, v) = newDia >>= \d -> case insert d k v tree of
      (Nothing, grown) -> pure grown
      (Just spare, same) -> freeDia spare >> pure same

-- By ascending key. Drops the cells. The result can be gone through once.
toList :: Map k v -> [(k, v)]
toList tree = case dismantle tree of
  Nothing -> []
  Just (_, k, v, rest) -> (k, v) : toList rest

-- Runs an action on each entry by ascending key, and gives its cell back to the pool.
drain :: (k -> v -> IO ()) -> Map k v -> IO ()
drain visit tree = case dismantle tree of
  Nothing -> pure ()
  Just (d, k, v, rest) -> freeDia d >> visit k v >> drain visit rest

-- Cells inside the values are dropped.
free :: Map k v -> IO ()
free = drain (\_ _ -> pure ())
