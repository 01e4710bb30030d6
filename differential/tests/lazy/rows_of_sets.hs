-- Every function of the set `S`.
import Checks
import Data.Foldable
import Data.Semigroup

sets = map S.fromList [[], [2], [3, -1, 2, 3], [k * 7 `mod` 23 - 4 | k <- [1 .. 14 :: Int]]]

atKeys name f = on2 name value f [-9, -1, 2, 4, 40] sets

main :: IO ()
main = table
  [ on1 "show" value Just sets, on1 "read" value (\s -> read (show s) `asTypeOf` s) sets
  , on2 "compare" value (\s t -> (s == t, compare s t)) sets sets
  , on1 "singleton" value (S.size . S.singleton) counts, on1 "size" value (\s -> (S.null s, S.size s)) (S.empty : sets)
  , on1 "fromAscList" value (\s -> (S.fromAscList (S.elems s >>= replicate 2), S.fromDistinctAscList (S.toAscList s))) sets
  , atKeys "insert" S.insert, atKeys "delete" S.delete, atKeys "alterF" (S.alterF (\isIn -> [isIn, not isIn]))
  , atKeys "member" (\k s -> (S.member k s, S.notMember k s))
  , atKeys "neighbours" (\k s -> [f k s | f <- [S.lookupLT, S.lookupLE, S.lookupGT, S.lookupGE]])
  , on2 "relations" value (\s t -> [f s t | f <- [S.isSubsetOf, S.isProperSubsetOf, S.disjoint]]) sets sets
  , on2 "merges" value (\s t -> [f s t | f <- [S.union, (<>), S.difference, (S.\\), S.intersection]]) sets sets
  , on1 "unions" value (\ss -> (S.unions ss, mconcat ss, stimes 3 (last ss))) [sets]
  , on1 "filter" value (\s -> (S.filter odd s, S.partition odd s)) sets
  , atKeys "split" (\k s -> (S.split k s, S.splitMember k s))
  , on1 "map" value (\s -> (S.map (`mod` 4) s, S.mapMonotonic (* 2) s)) sets
  , on1 "foldr" value (\s -> [f (:) [] s | f <- [S.foldr, S.foldr', S.fold]]) sets
  , on1 "foldl" value (\s -> [f (flip (:)) [] s | f <- [S.foldl, S.foldl']]) sets
  , on2 "findMin" value id [S.findMin, S.findMax] sets, on2 "deleteMin" value id [S.deleteMin, S.deleteMax] sets
  , on2 "deleteFindMin" value id [S.deleteFindMin, S.deleteFindMax] sets
  , on1 "views" value (\s -> (S.minView s, S.maxView s, S.toList s, S.toDescList s)) sets
#ifdef ANY_KEYS
  , on1 "fromDescList" value (\s -> (S.fromDescList (S.toDescList s >>= replicate 2), S.fromDistinctDescList (S.toDescList s))) sets
  , on1 "powerSet" value S.powerSet (take 3 sets)
  , on2 "products" value (\s t -> (S.cartesianProduct s t, S.disjointUnion s t)) (take 3 sets) (take 3 sets)
  , atKeys "antitone" (\k s -> (S.takeWhileAntitone (< k) s, S.dropWhileAntitone (< k) s, S.spanAntitone (< k) s))
  , atKeys "lookupIndex" S.lookupIndex, atKeys "findIndex" S.findIndex, atKeys "elemAt" S.elemAt
  , atKeys "deleteAt" S.deleteAt, atKeys "splitAt" (\n s -> (S.take n s, S.drop n s, S.splitAt n s))
  , on1 "ends" value (\s -> (S.lookupMin s, S.lookupMax s)) sets
  , on1 "Foldable" value (\s -> (toList s, foldMap show s, foldl (-) 0 s, foldr' (-) 0 s, sum s, product s, length s, elem 2 s)) sets
  , on1 "maximum" value (\s -> (maximum s, minimum s)) sets
  , on1 "the element that stays" value (\f -> f (S.singleton (Arg 1 'a')))
      [S.insert new, (`S.union` S.singleton new), (`S.intersection` S.singleton new), S.map (const new)]
#endif
  ]
  where
    new = Arg 1 'b'
