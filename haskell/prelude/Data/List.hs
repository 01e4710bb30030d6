-- Functions on lists. Where others would build a list up, these index or rescan the one given.
module Data.List
  ( (++), head, last, tail, init, uncons, singleton, null, length
  , map, reverse, intersperse, intercalate, transpose, subsequences, permutations
  , foldl, foldl', foldl1, foldl1', foldr, foldr1
  , concat, concatMap, and, or, any, all, sum, product, maximum, minimum
  , scanl, scanl', scanl1, scanr, scanr1, mapAccumL, mapAccumR
  , iterate, iterate', repeat, replicate, cycle, unfoldr
  , take, drop, splitAt, takeWhile, dropWhile, dropWhileEnd, span, break, stripPrefix
  , group, inits, tails, isPrefixOf, isSuffixOf, isInfixOf, isSubsequenceOf
  , elem, notElem, lookup, find, filter, partition
  , (!!), elemIndex, elemIndices, findIndex, findIndices
  , zip, zip3, zip4, zip5, zip6, zip7, zipWith, zipWith3, zipWith4, zipWith5, zipWith6, zipWith7
  , unzip, unzip3, unzip4, unzip5, unzip6, unzip7, lines, words, unlines, unwords
  , nub, delete, (\\), union, intersect, sort, sortOn, insert
  , nubBy, deleteBy, deleteFirstsBy, unionBy, intersectBy, groupBy
  , sortBy, insertBy, maximumBy, minimumBy
  , genericLength, genericTake, genericDrop, genericSplitAt, genericIndex, genericReplicate
  ) where

import Data.Foldable (find, maximumBy, minimumBy)
import Data.Traversable (mapAccumL, mapAccumR)
import Internal.Sets
import Internal.Sorting

uncons :: [a] -> Maybe (a, [a])
uncons [] = Nothing
uncons (x : xs) = Just (x, delay xs)

singleton :: a -> [a]
singleton x = [x]

intersperse :: a -> [a] -> [a]
intersperse between xs = intercalate [between] (map singleton xs)

transpose :: [[a]] -> [[a]]
transpose rows
  | hasHeap () = peeled rows
  | otherwise = takeWhile (not . null) (map column [0 ..])
  where
    peeled rest = case [(x, xs) | x : xs <- rest] of
      [] -> []
      split -> map fst split : peeled (map snd split)
    column i = mapMaybe (\row -> find (\_ -> True) (drop i row)) rows

-- Each element adds those that reach as far as it and no further. No run comes to the end of what
-- an `Int` can count, so both take lists without end.
subsequences, permutations :: [a] -> [[a]]
subsequences xs
  | hasHeap () = [] : nonEmpty xs
  | otherwise = [] : concatMap endingAt (zipWith const [0 .. 61] xs)
  where
    nonEmpty [] = []
    nonEmpty (x : rest) = [x] : [these | others <- nonEmpty rest, these <- [others, x : others]]
    endingAt end = table (\mask -> chosen end (mask + primShl 1 end)) (primShl 1 end)
    chosen end mask = [x | (i, x) <- zip [0 .. end] xs, odd (primShr mask i)]
permutations xs
  | hasHeap () = xs : movingOnHeap [] xs
  | otherwise = xs : concatMap moving (zipWith const [2 .. 20] (drop 1 xs))
  where
    moving size =
      let !before = product [1 .. size - 1]
       in table (\k -> arranged (before + k) size (before * size)) (before * (size - 1))
    arranged k size total = zipWith (\i _ -> xs !! source k i size total 0 1) [0 ..] xs

-- Each element in turn goes ahead of each place in each order of those before it, which are reversed.
movingOnHeap :: [a] -> [a] -> [[a]]
movingOnHeap _ [] = []
movingOnHeap before (x : after) = concatMap ahead (permutations before) ++ movingOnHeap (x : before) after
  where
    ahead [] = []
    ahead order@(y : rest) = (x : order ++ after) : map (y :) (ahead rest)

-- Where element i of permutation k comes from, as `origin + direction * index`; f is m factorial.
-- The permutations from f up to (m + 1) * f put element m before each place in turn of each
-- permutation of the first m elements reversed, and leave the later elements alone.
source :: Int -> Int -> Int -> Int -> Int -> Int -> Int
source k i m f origin direction
  | k == 0 = origin + direction * i
  | k < f = source k i (m - 1) (f `quot` m) origin direction
  | i > m = origin + direction * i
  | i == place = origin + direction * m
  | otherwise = source ((k - f) `quot` m) j m f (origin + direction * (m - 1)) (negate direction)
  where
    place = (k - f) `rem` m
    j = if i < place then i else i - 1

foldl1' :: (a -> a -> a) -> [a] -> a
foldl1' f xs =
  maybe (error "Prelude.foldl1': empty list") id (foldl' (joiningStrictly f) Nothing xs)

scanl' :: (b -> a -> b) -> b -> [a] -> [b]
scanl' f !start ~xs = start : evaluating id (accumulate (\s x -> twice (f s x)) start xs)
  where
    twice a = (a, a)

iterate' :: (a -> a) -> a -> [a]
iterate' f x = let !next = f x in x : iterate' f next

unfoldr :: (b -> Maybe (a, b)) -> b -> [a]
unfoldr f seed = case f seed of
  Just (x, next) -> x : unfoldr f next
  Nothing -> []

dropWhileEnd :: (a -> Bool) -> [a] -> [a]
dropWhileEnd p = go 0
  where
    -- So many of the next elements are already known to stay.
    go _ [] = []
    go known (x : xs)
      | known > 0 = let !left = known - 1 in x : go left xs
      | not (p x) = x : go 0 xs
      | Just i <- findIndex (not . p) xs = let !ahead = i + 1 in x : go ahead xs
      | otherwise = []

stripPrefix :: Eq a => [a] -> [a] -> Maybe [a]
stripPrefix prefix xs = if isPrefixOf prefix xs then Just (drop (length prefix) xs) else Nothing

group :: Eq a => [a] -> [[a]]
group = groupBy (==)

groupBy :: (a -> a -> Bool) -> [a] -> [[a]]
groupBy _ [] = []
groupBy same (x : xs)
  | hasHeap () = let others = takeWhile (same x) xs in (x : others) : groupBy same (past others xs)
  | otherwise = (x : takeWhile (same x) xs) : groupBy same (dropWhile (same x) xs)

inits, tails :: [a] -> [[a]]
inits xs = map (\n -> take n xs) (0 : zipWith const [1 ..] xs)
tails xs = xs : case xs of { [] -> []; _ : rest -> tails rest }

isPrefixOf, isSuffixOf, isInfixOf, isSubsequenceOf :: Eq a => [a] -> [a] -> Bool
isPrefixOf prefix xs = case each one xs prefix of { Next _ -> True; Stop () -> False }
  where
    one (y : rest) x | x == y = Next rest
    one _ _ = Stop ()
isSuffixOf suffix xs = afterFirstCell suffix (wanted <= size && suffix == drop (size - wanted) xs)
  where
    size = length xs
    wanted = length (take (size + 1) suffix)
isInfixOf part xs = any (isPrefixOf part) (tails xs)
isSubsequenceOf [] _ = True
isSubsequenceOf (x : xs) ys = case dropWhile (not . (x ==)) ys of
  [] -> False
  _ : rest -> isSubsequenceOf xs rest

partition :: (a -> Bool) -> [a] -> ([a], [a])
partition p xs = unzipping (map p xs) (filter p xs, filter (not . p) xs)

elemIndex :: Eq a => a -> [a] -> Maybe Int
elemIndex x = findIndex (x ==)

elemIndices :: Eq a => a -> [a] -> [Int]
elemIndices x = findIndices (x ==)

findIndex :: (a -> Bool) -> [a] -> Maybe Int
findIndex p xs = case each (\ !i x -> if p x then Stop i else Next (i + 1)) 0 xs of
  Stop i -> Just i
  Next _ -> Nothing

findIndices :: (a -> Bool) -> [a] -> [Int]
findIndices p xs = mapMaybe (\(i, x) -> if p x then Just i else Nothing) (indexed xs)

insert :: Ord a => a -> [a] -> [a]
insert = insertBy compare

insertBy :: (a -> a -> Ordering) -> a -> [a] -> [a]
insertBy _ x [] = [x]
insertBy order x (y : ys) = case order x y of
  GT -> y : insertBy order x ys
  _ -> x : y : ys

-- A program's own number may be lazy, so that it is of use before the list ends.
genericLength :: forall n a. Num n => [a] -> n
genericLength xs
  | hasPlainNum (undefined :: n) = foldl' (\n _ -> 1 + n) 0 xs
  | otherwise = foldr (\_ ~n -> 1 + n) 0 xs

genericTake, genericDrop :: Integral n => n -> [a] -> [a]
genericTake n ~xs
  | isNarrow n = take (clamped n) xs
  | otherwise = zipWith (\_ x -> x) (countdown n) xs
genericDrop n xs
  | isNarrow n = drop (clamped n) xs
  | n <= 0 = xs
  | otherwise = case xs of { [] -> []; _ : rest -> genericDrop (n - 1) rest }

genericSplitAt :: Integral n => n -> [a] -> ([a], [a])
genericSplitAt n xs = afterFirstCell (genericTake n xs) (genericTake n xs, delay (genericDrop n xs))

genericIndex :: Integral n => [a] -> n -> a
genericIndex xs n
  | isNarrow n = if n < 0 then negative else xs !! clamped n
  | otherwise = go xs n
  where
    go [] _ = error "List.genericIndex: index too large"
    go (y : ys) i = if i == 0 then y else if i > 0 then go ys (i - 1) else negative
    negative = error "List.genericIndex: negative argument"

genericReplicate :: Integral n => n -> a -> [a]
genericReplicate n ~x = if isNarrow n then replicate (clamped n) x else x <$ countdown n

countdown :: Integral n => n -> [n]
countdown n = takeWhile (not . (<= 0)) (iterate (subtract 1) n)

clamped :: Integral n => n -> Int
clamped n = if n <= 0 then 0 else if size < 0 then maxBound else size
  where
    size = fromIntegral n

zip4 :: [a] -> [b] -> [c] -> [d] -> [(a, b, c, d)]
zip4 = zipWith4 (,,,)

zipWith4 :: (a -> b -> c -> d -> r) -> [a] -> [b] -> [c] -> [d] -> [r]
zipWith4 k xs ~ys = zipWith3 (uncurry k) (zip xs ys)

unzip4 :: [(a, b, c, d)] -> ([a], [b], [c], [d])
unzip4 xs = unzipping xs
  ( mapMaybe (\(a, _, _, _) -> Just a) xs
  , mapMaybe (\(_, b, _, _) -> Just b) xs
  , mapMaybe (\(_, _, c, _) -> Just c) xs
  , mapMaybe (\(_, _, _, d) -> Just d) xs
  )

zip5 :: [a] -> [b] -> [c] -> [d] -> [e] -> [(a, b, c, d, e)]
zip5 = zipWith5 (,,,,)

zipWith5 :: (a -> b -> c -> d -> e -> r) -> [a] -> [b] -> [c] -> [d] -> [e] -> [r]
zipWith5 k xs ~ys = zipWith4 (uncurry k) (zip xs ys)

unzip5 :: [(a, b, c, d, e)] -> ([a], [b], [c], [d], [e])
unzip5 xs = unzipping xs
  ( mapMaybe (\(a, _, _, _, _) -> Just a) xs
  , mapMaybe (\(_, b, _, _, _) -> Just b) xs
  , mapMaybe (\(_, _, c, _, _) -> Just c) xs
  , mapMaybe (\(_, _, _, d, _) -> Just d) xs
  , mapMaybe (\(_, _, _, _, e) -> Just e) xs
  )

zip6 :: [a] -> [b] -> [c] -> [d] -> [e] -> [f] -> [(a, b, c, d, e, f)]
zip6 = zipWith6 (,,,,,)

zipWith6 :: (a -> b -> c -> d -> e -> f -> r) -> [a] -> [b] -> [c] -> [d] -> [e] -> [f] -> [r]
zipWith6 k xs ~ys = zipWith5 (uncurry k) (zip xs ys)

unzip6 :: [(a, b, c, d, e, f)] -> ([a], [b], [c], [d], [e], [f])
unzip6 xs = unzipping xs
  ( mapMaybe (\(a, _, _, _, _, _) -> Just a) xs
  , mapMaybe (\(_, b, _, _, _, _) -> Just b) xs
  , mapMaybe (\(_, _, c, _, _, _) -> Just c) xs
  , mapMaybe (\(_, _, _, d, _, _) -> Just d) xs
  , mapMaybe (\(_, _, _, _, e, _) -> Just e) xs
  , mapMaybe (\(_, _, _, _, _, f) -> Just f) xs
  )

zip7 :: [a] -> [b] -> [c] -> [d] -> [e] -> [f] -> [g] -> [(a, b, c, d, e, f, g)]
zip7 = zipWith7 (,,,,,,)

zipWith7 ::
  (a -> b -> c -> d -> e -> f -> g -> r) -> [a] -> [b] -> [c] -> [d] -> [e] -> [f] -> [g] -> [r]
zipWith7 k xs ~ys = zipWith6 (uncurry k) (zip xs ys)

unzip7 :: [(a, b, c, d, e, f, g)] -> ([a], [b], [c], [d], [e], [f], [g])
unzip7 xs = unzipping xs
  ( mapMaybe (\(a, _, _, _, _, _, _) -> Just a) xs
  , mapMaybe (\(_, b, _, _, _, _, _) -> Just b) xs
  , mapMaybe (\(_, _, c, _, _, _, _) -> Just c) xs
  , mapMaybe (\(_, _, _, d, _, _, _) -> Just d) xs
  , mapMaybe (\(_, _, _, _, e, _, _) -> Just e) xs
  , mapMaybe (\(_, _, _, _, _, f, _) -> Just f) xs
  , mapMaybe (\(_, _, _, _, _, _, g) -> Just g) xs
  )
