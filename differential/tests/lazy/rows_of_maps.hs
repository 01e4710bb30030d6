-- Every function of the map `M`, whose keys make the set `S`.
import Checks
import Data.Foldable
import Data.Semigroup

-- Its shape, and then its values.
entries m = [show (M.keys m), show m]

maps = M.empty : M.singleton 2 5 : M.fromList [(k * 7 `mod` 23 - 4, k) | k <- [1 .. 14]] : [three]
three = M.fromList [(3, 30), (-1, 10), (2 :: Int, 21 :: Int)]
keys = [-9, -1, 2, 4, 40 :: Int]
pairLists = [[], [(1, 1), (1, 2), (1, 4), (3, 5)], [(1, u), (1, 2)], [(-1, 1), (2 :: Int, u :: Int)]]

-- Functions that make values, each with one that fails.
unary = [(* 2), const u] :: [Int -> Int]
binary = [(-), \_ _ -> u] :: [Int -> Int -> Int]
keyed = [\k a b -> k * 100 + a - b, \_ _ _ -> u] :: [Int -> Int -> Int -> Int]
partial = [\a -> if even a then Just (a + 1) else Nothing, \_ -> Just u] :: [Int -> Maybe Int]

atKeys name look f = on2 name look f keys maps
changing name look f fs = on2 name look (\g k -> f g k three) fs [0, 2]
over name look f fs = on2 name look f fs maps
merging name f = on2 name entries f maps maps
mergingWith name f fs = on2 name entries (\g m -> f g m three) fs maps

main :: IO ()
main = table
  [ on1 "show" value Just maps, on1 "read" value (\m -> read (show m) `asTypeOf` m) maps
  , on2 "compare" value (\m n -> (m == n, compare m n)) maps maps
  , on1 "singleton" entries (M.singleton 1) counts, over "fromSet" entries (\f -> M.fromSet f . M.keysSet) unary
  , on1 "fromList" entries M.fromList pairLists, on2 "fromListWith" entries M.fromListWith binary pairLists
  , on2 "fromListWithKey" entries M.fromListWithKey keyed pairLists
  , on1 "fromAscList" entries M.fromAscList (take 2 pairLists ++ drop 3 pairLists)
  , on2 "fromAscListWith" entries M.fromAscListWith binary pairLists
  , on2 "fromAscListWithKey" entries M.fromAscListWithKey keyed pairLists
  , on1 "fromDistinctAscList" entries M.fromDistinctAscList (last pairLists : map M.toList maps)
  , atKeys "insert" entries (`M.insert` 0), changing "insert, failing" entries (flip M.insert) [u]
  , changing "insertWith" entries (\f k -> M.insertWith f k 7) binary
  , changing "insertWithKey" entries (\f k -> M.insertWithKey f k 7) keyed
  , changing "insertLookupWithKey" (both value entries) (\f k -> M.insertLookupWithKey f k 7) (take 1 keyed)
  , atKeys "delete" entries M.delete, changing "adjust" entries M.adjust unary
  , changing "adjustWithKey" entries M.adjustWithKey binary, changing "update" entries M.update partial
  , changing "updateWithKey" entries (\f -> M.updateWithKey (\k a -> f (k + a + 1))) partial
  , atKeys "updateLookupWithKey" value (M.updateLookupWithKey (\k a -> head partial (k + a + 1)))
  , changing "alter" entries M.alter [id, const Nothing, Just . sum, const (Just u)]
  , changing "alterF" value M.alterF [\a -> [a, Nothing, Just (sum a + 1)]]
  , atKeys "lookup" value (\k m -> (M.lookup k m, m M.!? k, M.member k m, M.notMember k m, M.findWithDefault 0 k m))
  , atKeys "!" value (flip (M.!)), on1 "a key that fails" value (M.member u) (tail maps)
  , atKeys "neighbours" value (\k m -> [f k m | f <- [M.lookupLT, M.lookupLE, M.lookupGT, M.lookupGE]])
  , on1 "size" value (\m -> (M.null m, M.size m, null m, length m)) maps
  , merging "union" M.union, merging "<>" (<>), merging "difference" M.difference, merging "\\\\" (M.\\)
  , merging "intersection" M.intersection, merging "compose" M.compose
  , mergingWith "unionWith" M.unionWith binary, mergingWith "unionWithKey" M.unionWithKey keyed
  , on1 "unions" value (\ms -> (M.unions ms, M.unionsWith (-) ms, mconcat ms, stimes 3 (head ms))) [reverse maps]
  , mergingWith "differenceWith" (\f -> M.differenceWith (\a b -> f (a + b))) (take 1 partial)
  , mergingWith "differenceWithKey" (\f -> M.differenceWithKey (\k a b -> f (k + a + b))) (take 1 partial)
  , mergingWith "intersectionWith" M.intersectionWith binary
  , mergingWith "intersectionWithKey" M.intersectionWithKey keyed
  , merging "mergeWithKey" (M.mergeWithKey (\k a b -> head partial (k + a - b)) (M.filter odd) (M.map negate))
  , merging "restrictKeys" (\m -> M.restrictKeys m . M.keysSet), merging "withoutKeys" (\m -> M.withoutKeys m . M.keysSet)
  -- In containers 0.6.4, an `IntMap` that is a subtree of another is wrongly no proper part of it.
  , on2 "relations" value (\m n -> [f m n | f <- relations]) (M.map (+ 1) three : M.deleteMax three : maps) maps
  , over "map" entries M.map unary, over "fmap" entries fmap unary, over "mapWithKey" entries M.mapWithKey binary
  , over "traverseWithKey" (both value entries) (\f -> M.traverseWithKey (\k a -> ([k], f a))) unary
  , over "traverseMaybeWithKey" (both value entries) (\f -> M.traverseMaybeWithKey (\k a -> ([k], f a))) (take 1 partial)
  , on1 "traverse" value (traverse (\a -> ([a], negate a))) maps
  , on1 "mapAccum" value (M.mapAccum (\s a -> (s + a, s)) 0) maps
  , on1 "mapAccumWithKey" value (\m -> [f (\s k a -> (s + a, s * k)) 1 m | f <- [M.mapAccumWithKey, M.mapAccumRWithKey]]) maps
  , on1 "mapKeys" value (\m -> (M.mapKeys (`div` 3) m, M.mapKeysWith (-) (`div` 3) m, M.mapKeysMonotonic (* 2) m)) maps
  , on1 "foldr" value (\m -> [f (:) [] m | f <- [M.foldr, M.foldr', foldr, foldr']]) maps
  , on1 "foldl" value (\m -> [f (flip (:)) [] m | f <- [M.foldl, M.foldl', foldl, foldl']]) maps
  , on1 "foldrWithKey" value (\m -> [f (\k a -> ((k, a) :)) [] m | f <- [M.foldrWithKey, M.foldrWithKey']]) maps
  , on1 "foldlWithKey" value (\m -> [f (\s k a -> (k, a) : s) [] m | f <- [M.foldlWithKey, M.foldlWithKey']]) maps
  , on1 "folds that stop" value (\m -> (M.foldr const u m, M.foldl (\_ a -> a) u m)) maps
  , on1 "foldMap" value (\m -> (M.foldMapWithKey (\k a -> [k, a]) m, foldMap show m, sum m, product m, elem 5 m)) maps
  , on1 "maximum" value (\m -> (maximum m, minimum m)) maps
  , on1 "lists" value (\m -> (M.elems m, toList m, M.assocs m, M.toAscList m, M.toDescList m, M.keysSet m)) maps
  , on1 "filter" value (\m -> (M.filter odd m, M.filterWithKey (<) m, M.partition odd m, M.partitionWithKey (<) m)) maps
  , over "mapMaybe" entries M.mapMaybe partial, over "mapMaybeWithKey" entries (\f -> M.mapMaybeWithKey (\k a -> f (k + a))) partial
  , on1 "mapEither" value (\m -> (M.mapEither sorted m, M.mapEitherWithKey (\k a -> sorted (k + a)) m)) maps
  , atKeys "split" value (\k m -> (M.split k m, M.splitLookup k m))
  , on1 "ends" value (\m -> (M.lookupMin m, M.lookupMax m, M.deleteMin m, M.deleteMax m)) maps
  , on1 "views" value (\m -> (M.minView m, M.maxView m, M.minViewWithKey m, M.maxViewWithKey m)) maps
  , on2 "findMin" value id [M.findMin, M.findMax] maps, on2 "deleteFindMin" value id [M.deleteFindMin, M.deleteFindMax] maps
  , on2 "updateMin" value (\f -> f (head partial)) [M.updateMin, M.updateMax] (tail maps)
  , on2 "updateMinWithKey" value (\f -> f (\k a -> head partial (k + a))) [M.updateMinWithKey, M.updateMaxWithKey] (tail maps)
#ifdef ANY_KEYS
  , on1 "fromDescList" entries (M.fromDescList . reverse) (take 2 pairLists)
  , on2 "fromDescListWith" entries (\f -> M.fromDescListWith f . reverse) binary pairLists
  , on2 "fromDescListWithKey" entries (\f -> M.fromDescListWithKey f . reverse) keyed pairLists
  , on1 "fromDistinctDescList" entries (M.fromDistinctDescList . M.toDescList) maps
  , atKeys "antitone" value (\k m -> (M.takeWhileAntitone (< k) m, M.dropWhileAntitone (< k) m, M.spanAntitone (< k) m))
  , atKeys "lookupIndex" value M.lookupIndex, atKeys "findIndex" value M.findIndex, atKeys "elemAt" value M.elemAt
  , atKeys "updateAt" value (M.updateAt (\k a -> head partial (k + a))), atKeys "deleteAt" value M.deleteAt
  , atKeys "splitAt" value (\n m -> (M.take n m, M.drop n m, M.splitAt n m))
  , on1 "the key that stays" value (\f -> f (M.singleton (Arg 1 'a') 1))
      [M.insert new 2, M.insertWith (+) new 2, M.adjust (+ 1) new, M.alter (const (Just 2)) new, (`M.union` M.singleton new 2)]
#endif
  ]
  where
    sorted a = if even a then Left a else Right (negate a)
    new = Arg 1 'b'
    relations = [M.disjoint, M.isSubmapOf, M.isProperSubmapOf, M.isSubmapOfBy (>=), M.isProperSubmapOfBy (>=)]
