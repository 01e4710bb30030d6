-- Finite sets, as maps to `()`. Internal.IntSet is this text with `Int` for `key`.
module Internal.Set where

import qualified Data.List as List
import Internal.FromList
import Internal.Map (Map (Tip), Set (..))
import qualified Internal.Map as Tree

infixl 9 \\

onTree :: (Map key () -> Map key' ()) -> Set key -> Set key'
onTree f (Set t) = Set (f t)

onTrees :: (Map key () -> Map key () -> a) -> Set key -> Set key -> a
onTrees f (Set s) (Set t) = f s t

bothSets :: (Map key (), Map key ()) -> (Set key, Set key)
bothSets (s, t) = (Set s, Set t)

empty :: Set key
empty = Set Tip

singleton :: key -> Set key
singleton k = Set (Tree.leaf k ())

null :: Set key -> Bool
null (Set t) = Tree.isEmpty t

size :: Set key -> Int
size (Set t) = Tree.size t

member, notMember :: Ord key => key -> Set key -> Bool
member k (Set t) = Tree.member k t
notMember k s = not (member k s)

lookupLT, lookupLE, lookupGT, lookupGE :: Ord key => key -> Set key -> Maybe key
lookupLT k (Set t) = keyOf (Tree.lookupLT k t)
lookupLE k (Set t) = keyOf (Tree.lookupLE k t)
lookupGT k (Set t) = keyOf (Tree.lookupGT k t)
lookupGE k (Set t) = keyOf (Tree.lookupGE k t)

keyOf :: Maybe (key, ()) -> Maybe key
keyOf found = case found of { Just (k, _) -> Just k; Nothing -> Nothing }

insert, delete :: Ord key => key -> Set key -> Set key
insert k = onTree (Tree.put k ())
delete k = onTree (Tree.delete k)

alterF :: (Ord key, Functor f) => (Bool -> f Bool) -> key -> Set key -> f (Set key)
alterF f k s = fmap (\isIn -> if isIn == wasIn then s else if isIn then insert k s else delete k s) (f wasIn)
  where
    wasIn = member k s

union, difference, (\\), intersection :: Ord key => Set key -> Set key -> Set key
union s t = Set (onTrees Tree.union s t)
difference s t = Set (onTrees Tree.difference s t)
s \\ t = difference s t
intersection s t = Set (onTrees Tree.intersection s t)

unions :: (Foldable f, Ord key) => f (Set key) -> Set key
unions sets = List.foldl' union empty sets

isSubsetOf, isProperSubsetOf, disjoint :: Ord key => Set key -> Set key -> Bool
isSubsetOf = onTrees Tree.isSubmapOf
isProperSubsetOf = onTrees Tree.isProperSubmapOf
disjoint = onTrees Tree.disjoint

filter, takeWhileAntitone, dropWhileAntitone :: (key -> Bool) -> Set key -> Set key
filter p = onTree (Tree.filterWithKey (\k _ -> p k))
takeWhileAntitone p = onTree (Tree.takeWhileAntitone p)
dropWhileAntitone p = onTree (Tree.dropWhileAntitone p)

partition, spanAntitone :: (key -> Bool) -> Set key -> (Set key, Set key)
partition p (Set t) = bothSets (Tree.partitionWithKey (\k _ -> p k) t)
spanAntitone p (Set t) = bothSets (Tree.spanAntitone p t)

split :: Ord key => key -> Set key -> (Set key, Set key)
split k (Set t) = bothSets (Tree.split k t)

splitMember :: Ord key => key -> Set key -> (Set key, Bool, Set key)
splitMember k (Set t) = case Tree.splitLookup k t of (less, found, more) -> (Set less, found == Just (), Set more)

lookupIndex :: Ord key => key -> Set key -> Maybe Int
lookupIndex k (Set t) = Tree.lookupIndex k t

findIndex :: Ord key => key -> Set key -> Int
findIndex k (Set t) = Tree.findIndex k t

elemAt :: Int -> Set key -> key
elemAt i (Set t) = fst (Tree.elemAt i t)

deleteAt, take, drop :: Int -> Set key -> Set key
deleteAt i = onTree (Tree.deleteAt i)
take n = onTree (Tree.take n)
drop n = onTree (Tree.drop n)

splitAt :: Int -> Set key -> (Set key, Set key)
splitAt n (Set t) = bothSets (Tree.splitAt n t)

map :: Ord key' => (key -> key') -> Set key -> Set key'
map f = onTree (Tree.mapKeys f)

mapMonotonic :: (key -> key') -> Set key -> Set key'
mapMonotonic f = onTree (Tree.mapKeysMonotonic f)

foldr, foldr', fold :: (key -> b -> b) -> b -> Set key -> b
foldr f ~z (Set t) = Tree.foldrWithKey (\k _ -> f k) z t
foldr' f z (Set t) = Tree.foldrWithKey' (\k _ -> f k) z t
fold = foldr

foldl, foldl' :: (b -> key -> b) -> b -> Set key -> b
foldl f z (Set t) = Tree.foldlWithKey (\s k _ -> f s k) z t
foldl' f z (Set t) = Tree.foldlWithKey' (\s k _ -> f s k) z t

lookupMin, lookupMax :: Set key -> Maybe key
lookupMin (Set t) = keyOf (Tree.lookupMin t)
lookupMax (Set t) = keyOf (Tree.lookupMax t)

findMin, findMax :: Set key -> key
findMin s = maybe (error "Set.findMin: empty set has no minimal element") id (lookupMin s)
findMax s = maybe (error "Set.findMax: empty set has no maximal element") id (lookupMax s)

deleteMin, deleteMax :: Set key -> Set key
deleteMin = onTree Tree.deleteMin
deleteMax = onTree Tree.deleteMax

minView, maxView :: Set key -> Maybe (key, Set key)
minView (Set t) = case Tree.minViewWithKey t of { Just ((k, _), rest) -> Just (k, Set rest); Nothing -> Nothing }
maxView (Set t) = case Tree.maxViewWithKey t of { Just ((k, _), rest) -> Just (k, Set rest); Nothing -> Nothing }

deleteFindMin, deleteFindMax :: Set key -> (key, Set key)
deleteFindMin s = maybe (Tree.failing (findMin s) s) id (minView s)
deleteFindMax s = maybe (Tree.failing (findMax s) s) id (maxView s)

elems, toList, toAscList, toDescList :: Set key -> [key]
elems (Set t) = Tree.keys t
toList = elems
toAscList = elems
toDescList = foldl (flip (:)) []

fromList :: Ord key => [key] -> Set key
fromList ks = List.foldl' (flip insert) empty ks

fromAscList, fromDescList :: Eq key => [key] -> Set key
fromAscList ks = fromDistinctAscList (List.map head (List.group ks))
fromDescList ks = fromDistinctDescList (List.map head (List.group ks))

fromDistinctAscList, fromDistinctDescList :: [key] -> Set key
fromDistinctAscList ks = Set (Tree.ascending (List.map (\k -> (k, ())) ks))
fromDistinctDescList ks = fromDistinctAscList (reverse ks)

instance Eq key => Eq (Set key) where
  s == t = size s == size t && elems s == elems t

instance Ord key => Ord (Set key) where
  compare s t = compare (elems s) (elems t)

instance Show key => Show (Set key) where
  showsPrec d s = showsFromList d (elems s)

instance (Ord key, Read key) => Read (Set key) where
  readsPrec d = readsFromList d fromList

instance Ord key => Semigroup (Set key) where
  (<>) = union
  stimes = stimesIdempotentMonoid

instance Ord key => Monoid (Set key) where
  mempty = empty
  mconcat = unions
