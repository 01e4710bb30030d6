module Data.Set
  ( Set, empty, singleton, fromList, fromAscList, fromDescList, fromDistinctAscList, fromDistinctDescList
  , powerSet, insert, delete, alterF, member, notMember, lookupLT, lookupGT, lookupLE, lookupGE
  , null, size, isSubsetOf, isProperSubsetOf, disjoint
  , union, unions, difference, (\\), intersection, cartesianProduct, disjointUnion
  , filter, takeWhileAntitone, dropWhileAntitone, spanAntitone, partition, split, splitMember
  , lookupIndex, findIndex, elemAt, deleteAt, take, drop, splitAt, map, mapMonotonic
  , foldr, foldl, foldr', foldl', fold, lookupMin, lookupMax, findMin, findMax, deleteMin, deleteMax
  , deleteFindMin, deleteFindMax, maxView, minView, elems, toList, toAscList, toDescList
  ) where

import qualified Data.List as List
import Internal.Map (Set (..), foldMapWithKey)
import Internal.Set

powerSet :: Set a -> Set (Set a)
powerSet s = fromDistinctAscList (List.map fromDistinctAscList ([] : rising (elems s)))
  where
    rising [] = []
    rising (x : xs) = let later = rising xs in List.map (x :) ([] : later) ++ later

cartesianProduct :: Set a -> Set b -> Set (a, b)
cartesianProduct s t = fromDistinctAscList [(a, b) | a <- elems s, b <- elems t]

disjointUnion :: Set a -> Set b -> Set (Either a b)
disjointUnion s t = fromDistinctAscList (List.map Left (elems s) ++ List.map Right (elems t))

instance Foldable Set where
  foldMap f (Set t) = foldMapWithKey (\k _ -> f k) t
  foldr = foldr
  foldr' = foldr'
  foldl = foldl
  foldl' = foldl'
  rightward = elems
  leftward = elems
  anyOf p s = any p (elems s)
  null = null
  length = size
  sum = foldl' (+) 0
  product = foldl' (*) 1
  maximum = findMax
  minimum = findMin
