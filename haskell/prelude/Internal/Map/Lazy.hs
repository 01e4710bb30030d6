-- The functions on maps that make values. Internal.Map.Strict is this text, with each evaluated first.
module Internal.Map.Lazy where

import Internal.Map
import qualified Data.List as List

isLazy :: Bool
isLazy = True

-- The second, once the first is ready to be stored.
storing :: a -> b -> b
storing ~x ~t = if isLazy then t else x `seq` t

stored :: Maybe a -> Maybe a
stored Nothing = Nothing
stored (Just x) = storing x (Just x)

node :: Int32 -> key -> a -> Map key a -> Map key a -> Map key a
node n k x l r = storing x (Bin n k x l r)

singleton :: key -> a -> Map key a
singleton k x = storing x (leaf k x)

findWithDefault :: Ord key => a -> key -> Map key a -> a
findWithDefault ~absent k t = maybe absent id (lookup k t)

insert :: Ord key => key -> a -> Map key a -> Map key a
insert k x t = storing x (put k x t)

insertWith :: Ord key => (a -> a -> a) -> key -> a -> Map key a -> Map key a
insertWith f = insertWithKey (\_ -> f)

insertWithKey :: Ord key => (key -> a -> a -> a) -> key -> a -> Map key a -> Map key a
insertWithKey f k x = changed k (\_ -> singleton k x) (\n _ old -> node n k (f k x old))

insertLookupWithKey :: Ord key => (key -> a -> a -> a) -> key -> a -> Map key a -> (Maybe a, Map key a)
insertLookupWithKey f k x t = let { !old = lookup k t; !new = insertWithKey f k x t } in (old, new)

adjust :: Ord key => (a -> a) -> key -> Map key a -> Map key a
adjust f = adjustWithKey (\_ -> f)

adjustWithKey :: Ord key => (key -> a -> a) -> key -> Map key a -> Map key a
adjustWithKey f k = changed k (\_ -> Tip) (\n j x -> node n j (f j x))

update :: Ord key => (a -> Maybe a) -> key -> Map key a -> Map key a
update f = updateWithKey (\_ -> f)

updateWithKey :: Ord key => (key -> a -> Maybe a) -> key -> Map key a -> Map key a
updateWithKey f k = changed k (\_ -> Tip) (\_ j x -> linkMaybe j (stored (f j x)))

-- A map gives the new value if there is one, and a map of `Int`s always the old.
updateLookupWithKey :: Ord key => (key -> a -> Maybe a) -> key -> Map key a -> (Maybe a, Map key a)
updateLookupWithKey f k t = (if hasIntKeys then old else maybe old Just (lookup k new), new)
  where
    !old = lookup k t
    !new = updateWithKey f k t

alter :: Ord key => (Maybe a -> Maybe a) -> key -> Map key a -> Map key a
alter f k = changed k (\_ -> maybe Tip (singleton k) (f Nothing)) (\_ j x -> linkMaybe j (stored (f (Just x))))

alterF :: (Ord key, Functor f) => (Maybe a -> f (Maybe a)) -> key -> Map key a -> f (Map key a)
alterF f k t = fmap (\new -> alter (\_ -> new) k t) (f (lookup k t))

updateAt :: (key -> a -> Maybe a) -> Int -> Map key a -> Map key a
updateAt f = changedAt (\k x -> stored (f k x))

updateMin, updateMax :: (a -> Maybe a) -> Map key a -> Map key a
updateMin f = updateMinWithKey (\_ -> f)
updateMax f = updateMaxWithKey (\_ -> f)

updateMinWithKey, updateMaxWithKey :: (key -> a -> Maybe a) -> Map key a -> Map key a
updateMinWithKey f t = if isEmpty t then t else updateAt f 0 t
updateMaxWithKey f t = if isEmpty t then t else updateAt f (size t - 1) t

mergeWithKey ::
  Ord key => (key -> a -> b -> Maybe c) -> (Map key a -> Map key c) -> (Map key b -> Map key c) ->
  Map key a -> Map key b -> Map key c
mergeWithKey f = merged (\k x y -> stored (f k x y))

unionWith :: Ord key => (a -> a -> a) -> Map key a -> Map key a -> Map key a
unionWith f = unionWithKey (\_ -> f)

unionWithKey :: Ord key => (key -> a -> a -> a) -> Map key a -> Map key a -> Map key a
unionWithKey f = mergeWithKey (\k x y -> Just (f k x y)) id id

unionsWith :: (Foldable f, Ord key) => (a -> a -> a) -> f (Map key a) -> Map key a
unionsWith f ts = foldl' (unionWith f) Tip ts

differenceWith :: Ord key => (a -> b -> Maybe a) -> Map key a -> Map key b -> Map key a
differenceWith f = differenceWithKey (\_ -> f)

differenceWithKey :: Ord key => (key -> a -> b -> Maybe a) -> Map key a -> Map key b -> Map key a
differenceWithKey f = mergeWithKey f id (\_ -> Tip)

intersectionWith :: Ord key => (a -> b -> c) -> Map key a -> Map key b -> Map key c
intersectionWith f = intersectionWithKey (\_ -> f)

intersectionWithKey :: Ord key => (key -> a -> b -> c) -> Map key a -> Map key b -> Map key c
intersectionWithKey f = mergeWithKey (\k x y -> Just (f k x y)) (\_ -> Tip) (\_ -> Tip)

map :: (a -> b) -> Map key a -> Map key b
map f = mapWithKey (\_ -> f)

mapWithKey :: (key -> a -> b) -> Map key a -> Map key b
mapWithKey _ Tip = Tip
mapWithKey f (Bin n k x l r) = node n k (f k x) (mapWithKey f l) (mapWithKey f r)

traverseWithKey :: Applicative f => (key -> a -> f b) -> Map key a -> f (Map key b)
traverseWithKey = traversed node

traverseMaybeWithKey :: Applicative f => (key -> a -> f (Maybe b)) -> Map key a -> f (Map key b)
traverseMaybeWithKey f t = fmap (mapMaybe id) (traversed Bin f t)

mapAccum :: (s -> a -> (s, b)) -> s -> Map key a -> (s, Map key b)
mapAccum f = mapAccumWithKey (\s _ -> f s)

mapAccumWithKey, mapAccumRWithKey :: (s -> key -> a -> (s, b)) -> s -> Map key a -> (s, Map key b)
mapAccumWithKey f s t = forwards (traverseWithKey (\k x -> Forwards (\u -> f u k x)) t) s
mapAccumRWithKey f s t = backwards (traverseWithKey (\k x -> Backwards (\u -> f u k x)) t) s

mapKeysWith :: Ord key' => (a -> a -> a) -> (key -> key') -> Map key a -> Map key' a
mapKeysWith combine f = foldlWithKey' (\t k x -> insertWith combine (f k) x t) Tip

mapMaybe :: (a -> Maybe b) -> Map key a -> Map key b
mapMaybe f = mapMaybeWithKey (\_ -> f)

mapMaybeWithKey :: (key -> a -> Maybe b) -> Map key a -> Map key b
mapMaybeWithKey f = chosen (\k x -> stored (f k x))

mapEither :: (a -> Either b c) -> Map key a -> (Map key b, Map key c)
mapEither f = mapEitherWithKey (\_ -> f)

mapEitherWithKey :: (key -> a -> Either b c) -> Map key a -> (Map key b, Map key c)
mapEitherWithKey f = separated (\k x -> either (\y -> storing y (Left y)) (\z -> storing z (Right z)) (f k x))

fromSet :: (key -> a) -> Set key -> Map key a
fromSet f (Set s) = mapWithKey (\k _ -> f k) s

fromList :: Ord key => [(key, a)] -> Map key a
fromList pairs = foldl' (\t (k, x) -> insert k x t) Tip pairs

fromListWith :: Ord key => (a -> a -> a) -> [(key, a)] -> Map key a
fromListWith f = fromListWithKey (\_ -> f)

fromListWithKey :: Ord key => (key -> a -> a -> a) -> [(key, a)] -> Map key a
fromListWithKey f pairs = foldl' (\t (k, x) -> insertWithKey f k x t) Tip pairs

fromAscList, fromDescList :: Eq key => [(key, a)] -> Map key a
fromAscList = fromAscListWith const
fromDescList = fromDescListWith const

fromAscListWith, fromDescListWith :: Eq key => (a -> a -> a) -> [(key, a)] -> Map key a
fromAscListWith f = fromAscListWithKey (\_ -> f)
fromDescListWith f = fromDescListWithKey (\_ -> f)

fromAscListWithKey, fromDescListWithKey :: Eq key => (key -> a -> a -> a) -> [(key, a)] -> Map key a
fromAscListWithKey f pairs = fromDistinctAscList (combined f pairs)
fromDescListWithKey f pairs = fromDistinctDescList (combined f pairs)

-- One entry for each run of equal keys.
combined :: Eq key => (key -> a -> a -> a) -> [(key, a)] -> [(key, a)]
combined f ((k, x) : (j, y) : rest) | j == k = let z = f j y x in storing z (combined f ((j, z) : rest))
combined f (first : rest) = first : combined f rest
combined _ [] = []

fromDistinctAscList, fromDistinctDescList :: [(key, a)] -> Map key a
fromDistinctAscList pairs = ascending (List.map (\pair@(_, x) -> storing x pair) pairs)
fromDistinctDescList pairs = fromDistinctAscList (reverse pairs)
