-- Finite maps as weight-balanced trees (Adams, "Efficient sets: a balancing act", 1993, with the ratios
-- of Hirai and Yamamoto, 2011). This has what never makes a value, and so is neither lazy nor strict.
--
-- Internal.IntMap is this text with `Int` for each type variable that is named `key`.
module Internal.Map where

import Internal.FromList

infixl 9 !, !?, \\

-- With the number of its entries, which an arena cannot make too large.
data Map key a = Tip | Bin !Int32 !key a !(Map key a) !(Map key a)

newtype Set key = Set (Map key ())

hasIntKeys :: Bool
hasIntKeys = False

empty :: Map key a
empty = Tip

size :: Map key a -> Int
size t = primConvert (weight t)

weight :: Map key a -> Int32
weight Tip = 0
weight (Bin n _ _ _ _) = n

isEmpty :: Map key a -> Bool
isEmpty Tip = True
isEmpty _ = False

leaf :: key -> a -> Map key a
leaf k x = Bin 1 k x Tip Tip

-- Each of these makes a node. They ask less and less of how its two sides compare in weight: that
-- they are in balance, that they were before one entry came or went, and nothing.
bin, balance, link :: key -> a -> Map key a -> Map key a -> Map key a
bin k x l r = Bin (weight l + weight r + 1) k x l r
balance !k x l r
  | isLopsided (weight l) (weight r) = rotate k x l r
  | otherwise = bin k x l r
link !k x l r
  | outweighs l r, Bin _ j y ll lr <- l = balance j y ll (link k x lr r)
  | outweighs r l, Bin _ j y rl rr <- r = balance j y (link k x l rl) rr
  | otherwise = bin k x l r

outweighs :: Map key a -> Map key a -> Bool
outweighs this other = weight this > 3 * weight other + 2

isLopsided :: Int32 -> Int32 -> Bool
isLopsided m n = max m n > 3 * min m n + 2

rotate :: key -> a -> Map key a -> Map key a -> Map key a
rotate k x l r
  | weight l > weight r, Bin _ j y outer middle <- l = case middle of
      Bin n i z a b | n > 2 * weight outer -> bin i z (bin j y outer a) (bin k x b r)
      _ -> bin j y outer (bin k x middle r)
  | Bin _ j y middle outer <- r = case middle of
      Bin n i z a b | n > 2 * weight outer -> bin i z (bin k x l a) (bin j y b outer)
      _ -> bin j y (bin k x l middle) outer

-- Every key of the first is below every key of the second.
append :: Map key a -> Map key a -> Map key a
append Tip r = r
append l Tip = l
append l (Bin _ j y rl rr) = case withoutLeast j y rl rr of View k x rest -> link k x l rest

-- A node, unless it has no value.
linkMaybe :: key -> Maybe a -> Map key a -> Map key a -> Map key a
linkMaybe k (Just x) l r = link k x l r
linkMaybe _ Nothing l r = append l r

data View key a = View !key a !(Map key a)

withoutLeast, withoutGreatest :: key -> a -> Map key a -> Map key a -> View key a
withoutLeast k x Tip r = View k x r
withoutLeast k x (Bin _ j y ll lr) r = case withoutLeast j y ll lr of View i z l -> View i z (balance k x l r)
withoutGreatest k x l Tip = View k x l
withoutGreatest k x l (Bin _ j y rl rr) = case withoutGreatest j y rl rr of View i z r -> View i z (balance k x l r)

lookup :: Ord key => key -> Map key a -> Maybe a
lookup !_ Tip = Nothing
lookup k (Bin _ j y l r) = case compare k j of { LT -> lookup k l; GT -> lookup k r; EQ -> Just y }

member, notMember :: Ord key => key -> Map key a -> Bool
member k t = case lookup k t of { Just _ -> True; Nothing -> False }
notMember k t = not (member k t)

(!) :: Ord key => Map key a -> key -> a
t ! k = maybe (error "Map.!: given key is not an element in the map") id (lookup k t)

(!?) :: Ord key => Map key a -> key -> Maybe a
t !? k = lookup k t

lookupLT, lookupLE, lookupGT, lookupGE :: Ord key => key -> Map key a -> Maybe (key, a)
lookupLT !k = lastWhere (< k) Nothing
lookupLE !k = lastWhere (<= k) Nothing
lookupGT !k = firstWhere (> k) Nothing
lookupGE !k = firstWhere (>= k) Nothing

-- The test holds of the least keys, or else of the greatest. Each also takes the best entry so far.
lastWhere, firstWhere :: (key -> Bool) -> Maybe (key, a) -> Map key a -> Maybe (key, a)
lastWhere _ best Tip = best
lastWhere p best (Bin _ k x l r) = if p k then lastWhere p (Just (k, x)) r else lastWhere p best l
firstWhere _ best Tip = best
firstWhere p best (Bin _ k x l r) = if p k then firstWhere p (Just (k, x)) l else firstWhere p best r

lookupMin, lookupMax :: Map key a -> Maybe (key, a)
lookupMin = firstWhere (\_ -> True) Nothing
lookupMax = lastWhere (\_ -> True) Nothing

findMin, findMax :: Map key a -> (key, a)
findMin t = maybe (error "Map.findMin: empty map has no minimal element") id (lookupMin t)
findMax t = maybe (error "Map.findMax: empty map has no maximal element") id (lookupMax t)

minViewWithKey, maxViewWithKey :: Map key a -> Maybe ((key, a), Map key a)
minViewWithKey Tip = Nothing
minViewWithKey (Bin _ j y l r) = case withoutLeast j y l r of View k x rest -> Just ((k, x), rest)
maxViewWithKey Tip = Nothing
maxViewWithKey (Bin _ j y l r) = case withoutGreatest j y l r of View k x rest -> Just ((k, x), rest)

minView, maxView :: Map key a -> Maybe (a, Map key a)
minView t = case minViewWithKey t of { Just ((_, x), rest) -> Just (x, rest); Nothing -> Nothing }
maxView t = case maxViewWithKey t of { Just ((_, x), rest) -> Just (x, rest); Nothing -> Nothing }

deleteMin, deleteMax :: Map key a -> Map key a
deleteMin t = maybe Tip snd (minView t)
deleteMax t = maybe Tip snd (maxView t)

deleteFindMin, deleteFindMax :: Map key a -> ((key, a), Map key a)
deleteFindMin t = maybe (failing (findMin t) Tip) id (minViewWithKey t)
deleteFindMax t = maybe (failing (findMax t) Tip) id (maxViewWithKey t)

-- Only with `Int`s for keys does the failure come before the pair.
failing :: a -> b -> (a, b)
failing ~failure rest = if hasIntKeys then failure `seq` (failure, rest) else (failure, rest)

-- The second argument makes the node for a key that is new. The third remakes that of one that is not.
changed ::
  Ord key => key -> (() -> Map key a) -> (Int32 -> key -> a -> Map key a -> Map key a -> Map key a) ->
  Map key a -> Map key a
changed !k absent present = go
  where
    go Tip = absent ()
    -- It makes each node itself, so that the old one is used again, and never looks at the other side.
    go (Bin n j y l r) = case compare k j of
      LT -> let { !other = n - weight l - 1; !new = go l; !own = weight new }
             in if isLopsided own other then rotate j y new r else Bin (own + other + 1) j y new r
      GT -> let { !other = n - weight r - 1; !new = go r; !own = weight new }
             in if isLopsided own other then rotate j y l new else Bin (own + other + 1) j y l new
      EQ -> present n j y l r

delete :: Ord key => key -> Map key a -> Map key a
delete k = changed k (\_ -> Tip) (\_ _ _ -> append)

data Split key a = Split !(Map key a) !(Maybe (key, a)) !(Map key a)

splitAround :: Ord key => key -> Map key a -> Split key a
splitAround !_ Tip = Split Tip Nothing Tip
splitAround k (Bin _ j y l r) = case compare k j of
  LT -> case splitAround k l of Split less found more -> Split less found (link j y more r)
  GT -> case splitAround k r of Split less found more -> Split (link j y l less) found more
  EQ -> Split l (Just (j, y)) r

split :: Ord key => key -> Map key a -> (Map key a, Map key a)
split k t = case splitAround k t of Split less _ more -> (less, more)

splitLookup :: Ord key => key -> Map key a -> (Map key a, Maybe a, Map key a)
splitLookup k t = case splitAround k t of Split less found more -> (less, fmap snd found, more)

-- The first function is for a key that both have. The next two are for a part that only one has. A key
-- comes from the first map.
merged ::
  Ord key => (key -> a -> b -> Maybe c) -> (Map key a -> Map key c) -> (Map key b -> Map key c) ->
  Map key a -> Map key b -> Map key c
merged both left right = go
  where
    go Tip !t = right t
    go s Tip = left s
    go (Bin _ k x l r) t = case splitAround k t of
      Split less found more ->
        let !below = go l less
            !above = go r more
         in case found of
              Just (_, y) -> linkMaybe k (both k x y) below above
              Nothing -> linkMaybe k (fmap snd (lookupMin (left (leaf k x)))) below above

union :: Ord key => Map key a -> Map key a -> Map key a
union = merged (\_ x _ -> Just x) id id

unions :: (Foldable f, Ord key) => f (Map key a) -> Map key a
unions ts = foldl' union Tip ts

difference, (\\), intersection :: Ord key => Map key a -> Map key b -> Map key a
difference = merged (\_ _ _ -> Nothing) id (\_ -> Tip)
s \\ t = difference s t
intersection = merged (\_ x _ -> Just x) (\_ -> Tip) (\_ -> Tip)

disjoint :: Ord key => Map key a -> Map key b -> Bool
disjoint s t = isEmpty (intersection s t)

restrictKeys, withoutKeys :: Ord key => Map key a -> Set key -> Map key a
restrictKeys t (Set s) = intersection t s
withoutKeys t (Set s) = difference t s

compose :: Ord key => Map key b -> Map key' key -> Map key' b
compose outer t = chosen (\_ k -> lookup k outer) t

isSubmapOf, isProperSubmapOf :: (Ord key, Eq a) => Map key a -> Map key a -> Bool
isSubmapOf = isSubmapOfBy (==)
isProperSubmapOf = isProperSubmapOfBy (==)

isSubmapOfBy, isProperSubmapOfBy :: Ord key => (a -> b -> Bool) -> Map key a -> Map key b -> Bool
isSubmapOfBy same s t = size s <= size t && all (\(k, x) -> maybe False (same x) (lookup k t)) (entries s)
isProperSubmapOfBy same s t = size s < size t && isSubmapOfBy same s t

chosen :: (key -> a -> Maybe b) -> Map key a -> Map key b
chosen _ Tip = Tip
chosen f (Bin _ k x l r) = let { !below = chosen f l; !above = chosen f r } in linkMaybe k (f k x) below above

separated :: (key -> a -> Either b c) -> Map key a -> (Map key b, Map key c)
separated _ Tip = (Tip, Tip)
separated f (Bin _ k x l r) = case (separated f l, separated f r, f k x) of
  ((a, c), (b, d), Left y) -> both (link k y a b) (append c d)
  ((a, c), (b, d), Right z) -> both (append a b) (link k z c d)
  where
    both !lefts !rights = (lefts, rights)

filter :: (a -> Bool) -> Map key a -> Map key a
filter p = filterWithKey (\_ -> p)

filterWithKey :: (key -> a -> Bool) -> Map key a -> Map key a
filterWithKey p = chosen (\k x -> if p k x then Just x else Nothing)

partition :: (a -> Bool) -> Map key a -> (Map key a, Map key a)
partition p = partitionWithKey (\_ -> p)

partitionWithKey :: (key -> a -> Bool) -> Map key a -> (Map key a, Map key a)
partitionWithKey p = separated (\k x -> if p k x then Left x else Right x)

takeWhileAntitone, dropWhileAntitone :: (key -> Bool) -> Map key a -> Map key a
takeWhileAntitone _ Tip = Tip
takeWhileAntitone p (Bin _ k x l r) = if p k then link k x l (takeWhileAntitone p r) else takeWhileAntitone p l
dropWhileAntitone _ Tip = Tip
dropWhileAntitone p (Bin _ k x l r) = if p k then dropWhileAntitone p r else link k x (dropWhileAntitone p l) r

spanAntitone :: (key -> Bool) -> Map key a -> (Map key a, Map key a)
spanAntitone p t = (takeWhileAntitone p t, dropWhileAntitone p t)

lookupIndex :: Ord key => key -> Map key a -> Maybe Int
lookupIndex !k = go 0
  where
    go !_ Tip = Nothing
    go i (Bin _ j _ l r) = case compare k j of
      LT -> go i l
      GT -> go (i + size l + 1) r
      EQ -> Just $! i + size l

findIndex :: Ord key => key -> Map key a -> Int
findIndex k t = maybe (error "Map.findIndex: element is not in the map") id (lookupIndex k t)

elemAt :: Int -> Map key a -> (key, a)
elemAt !_ Tip = error "Map.elemAt: index out of range"
elemAt i (Bin _ k x l r) = case compare i (size l) of
  LT -> elemAt i l
  GT -> elemAt (i - size l - 1) r
  EQ -> (k, x)

changedAt :: (key -> a -> Maybe a) -> Int -> Map key a -> Map key a
changedAt _ !_ Tip = error "Map.updateAt: index out of range"
changedAt f i (Bin _ k x l r) = case compare i (size l) of
  LT -> balance k x (changedAt f i l) r
  GT -> balance k x l (changedAt f (i - size l - 1) r)
  EQ -> linkMaybe k (f k x) l r

deleteAt, take, drop :: Int -> Map key a -> Map key a
deleteAt = changedAt (\_ _ -> Nothing)
take n t = case t of
  Bin _ k x l r | n < size t -> if n <= size l then take n l else link k x l (take (n - size l - 1) r)
  _ -> t
drop n t = case t of
  Bin _ k x l r | n > 0 -> if n > size l then drop (n - size l - 1) r else link k x (drop n l) r
  _ -> t

splitAt :: Int -> Map key a -> (Map key a, Map key a)
splitAt n t = (take n t, drop n t)

mapKeysMonotonic :: (key -> key') -> Map key a -> Map key' a
mapKeysMonotonic _ Tip = Tip
mapKeysMonotonic f (Bin n k x l r) = Bin n (f k) x (mapKeysMonotonic f l) (mapKeysMonotonic f r)

mapKeys :: Ord key' => (key -> key') -> Map key a -> Map key' a
mapKeys f = foldlWithKey' (\t k x -> put (f k) x t) Tip

put :: Ord key => key -> a -> Map key a -> Map key a
put k x = changed k (\_ -> leaf k x) (\n _ _ -> Bin n k x)

mapped :: (key -> a -> b) -> Map key a -> Map key b
mapped _ Tip = Tip
mapped f (Bin n k x l r) = Bin n k (f k x) (mapped f l) (mapped f r)

-- The first argument makes a node.
traversed ::
  Applicative f => (Int32 -> key -> b -> Map key b -> Map key b -> Map key b) -> (key -> a -> f b) ->
  Map key a -> f (Map key b)
traversed node f = go
  where
    go Tip = pure Tip
    go (Bin n k x l r) = liftA2 (\below y -> node n k y below) (go l) (f k x) <*> go r

foldrWithKey, foldrWithKey' :: (key -> a -> b -> b) -> b -> Map key a -> b
foldrWithKey f = go
  where
    go ~z Tip = z
    go z (Bin _ k x l r) = go (f k x (delay (go z r))) l
foldrWithKey' f = go
  where
    go !z Tip = z
    go z (Bin _ k x l r) = let !later = go z r in go (f k x later) l

foldlWithKey, foldlWithKey' :: (b -> key -> a -> b) -> b -> Map key a -> b
foldlWithKey f = go
  where
    go ~z Tip = z
    go z (Bin _ k x l r) = go (f (delay (go z l)) k x) r
foldlWithKey' f = go
  where
    go !z Tip = z
    go z (Bin _ k x l r) = let !earlier = go z l in go (f earlier k x) r

foldMapWithKey :: Monoid m => (key -> a -> m) -> Map key a -> m
foldMapWithKey _ Tip = mempty
foldMapWithKey f (Bin 1 k x _ _) = f k x
foldMapWithKey f (Bin _ k x l r) = foldMapWithKey f l `mappend` (f k x `mappend` foldMapWithKey f r)

-- What a function makes of each entry, in order. A consumer's loop goes over the tree itself.
data InOrder key a b = InOrder (key -> a -> b) !(Walk key a)

-- The trees that are still to be visited, each after the entry before it.
data Walk key a = Walked | Visit !key a !(Map key a) !(Walk key a)

instance Producer (InOrder key a) where
  pull (InOrder _ Walked) = []
  pull (InOrder f (Visit k x r later)) = let !next = descend r later in f k x : Lazy (InOrder f next)
  push consume start (InOrder f walk) = along start walk
    where
      along s Walked = Next s
      along s (Visit k x r later) = case consume s (f k x) of
        Next s' -> along s' (descend r later)
        Stop result -> Stop result

descend :: Map key a -> Walk key a -> Walk key a
descend Tip !later = later
descend (Bin _ k x l r) later = descend l (Visit k x r later)

listed :: (key -> a -> b) -> Map key a -> [b]
listed f t = let !walk = descend t Walked in Lazy (InOrder f walk)

entries, toAscList, assocs, toDescList :: Map key a -> [(key, a)]
entries = listed (,)
toAscList = entries
assocs = entries
toDescList = foldlWithKey (\earlier k x -> (k, x) : earlier) []

keys :: Map key a -> [key]
keys = listed const

elems :: Map key a -> [a]
elems = listed (\_ x -> x)

keysSet :: Map key a -> Set key
keysSet t = Set (mapped (\_ _ -> ()) t)

-- The keys ascend. It takes linear time.
ascending :: [(key, a)] -> Map key a
ascending pairs = case built (length pairs) pairs of Built t _ -> t
  where
    built :: Int -> [(key, a)] -> Built key a
    built 0 rest = Built Tip rest
    built n rest
      | Built l ((k, x) : later) <- built (n `quot` 2) rest
      , Built r after <- built (n - n `quot` 2 - 1) later = Built (bin k x l r) after

data Built key a = Built !(Map key a) [(key, a)]

instance (Eq key, Eq a) => Eq (Map key a) where
  s == t = size s == size t && entries s == entries t

instance (Ord key, Ord a) => Ord (Map key a) where
  compare s t = compare (entries s) (entries t)

instance (Show key, Show a) => Show (Map key a) where
  showsPrec d t = showsFromList d (entries t)

instance (Ord key, Read key, Read a) => Read (Map key a) where
  readsPrec d = readsFromList d (foldl' (\t (k, x) -> put k x t) Tip)

instance Ord key => Semigroup (Map key a) where
  (<>) = union
  stimes = stimesIdempotentMonoid

instance Ord key => Monoid (Map key a) where
  mempty = Tip
  mconcat = unions

instance Functor (Map key) where
  fmap f = mapped (\_ -> f)

instance Foldable (Map key) where
  foldMap f = foldMapWithKey (\_ -> f)
  foldr f ~z = foldrWithKey (\_ -> f) z
  foldr' f = foldrWithKey' (\_ -> f)
  foldl f z = foldlWithKey (\s _ -> f s) z
  foldl' f = foldlWithKey' (\s _ -> f s)
  rightward = elems
  leftward = elems
  anyOf p t = any p (elems t)
  null = isEmpty
  length = size
  sum t = foldl' (+) 0 t
  product t = foldl' (*) 1 t
  maximum t = maximum (elems t)
  minimum t = minimum (elems t)

instance Traversable (Map key) where
  traverse f = traversed Bin (\_ -> f)
