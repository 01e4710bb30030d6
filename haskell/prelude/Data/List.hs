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

infix 5 \\

uncons :: [a] -> Maybe (a, [a])
uncons [] = Nothing
uncons (x : xs) = Just (x, delay xs)

singleton :: a -> [a]
singleton x = [x]

indexed :: [a] -> [(Int, a)]
indexed xs = zip [0 ..] xs

countOf :: (a -> Bool) -> [a] -> Int
countOf p xs = length (filter p xs)

-- Keeps each element that passes a test, which also sees all the elements before it.
filterAfter :: ([a] -> a -> Bool) -> [a] -> [a]
filterAfter p xs = mapMaybe (\(i, x) -> if p (take i xs) x then Just x else Nothing) (indexed xs)

intersperse :: a -> [a] -> [a]
intersperse between xs = intercalate [between] (map singleton xs)

transpose :: [[a]] -> [[a]]
transpose rows = takeWhile (not . null) (map column [0 ..])
  where
    column i = mapMaybe (\row -> find (\_ -> True) (drop i row)) rows

-- Neither of these counts past what an `Int` can index, so both take lists without end.
subsequences, permutations :: [a] -> [[a]]
subsequences xs = table chosen (primShl 1 size)
  where
    !size = length (take 62 xs)
    chosen mask = [x | (i, x) <- zip [0 .. size - 1] xs, odd (primShr mask i)]
permutations xs = table arranged total
  where
    !size = length (take 20 xs)
    !total = product [1 .. size]
    arranged k = zipWith (\i _ -> xs !! source k i size total 0 1) [0 ..] xs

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
foldl1' f xs = reduce f xs (error "Prelude.foldl1': empty list")

scanl' :: (b -> a -> b) -> b -> [a] -> [b]
scanl' = scanl

iterate' :: (a -> a) -> a -> [a]
iterate' = iterate

unfoldr :: (b -> Maybe (a, b)) -> b -> [a]
unfoldr f seed = case f seed of
  Just (x, next) -> x : unfoldr f next
  Nothing -> []

dropWhileEnd :: (a -> Bool) -> [a] -> [a]
dropWhileEnd p xs = take (foldl' (\kept (i, x) -> if p x then kept else i + 1) 0 (indexed xs)) xs

stripPrefix :: Eq a => [a] -> [a] -> Maybe [a]
stripPrefix prefix xs = if isPrefixOf prefix xs then Just (drop (length prefix) xs) else Nothing

group :: Eq a => [a] -> [[a]]
group = groupBy (==)

groupBy :: (a -> a -> Bool) -> [a] -> [[a]]
groupBy _ [] = []
groupBy same (x : xs) = (x : takeWhile (same x) xs) : groupBy same (dropWhile (same x) xs)

inits, tails :: [a] -> [[a]]
inits xs = map (\n -> take n xs) (0 : zipWith const [1 ..] xs)
tails xs = xs : case xs of { [] -> []; _ : rest -> tails rest }

isPrefixOf, isSuffixOf, isInfixOf, isSubsequenceOf :: Eq a => [a] -> [a] -> Bool
isPrefixOf prefix xs = case each one xs prefix of { Next _ -> True; Stop () -> False }
  where
    one (y : rest) x | x == y = Next rest
    one _ _ = Stop ()
isSuffixOf suffix xs = suffix == drop (size - length (take size suffix)) xs
  where
    size = length xs
isInfixOf part xs = any (isPrefixOf part) (tails xs)
isSubsequenceOf [] _ = True
isSubsequenceOf (x : xs) ys = case dropWhile (x /=) ys of
  [] -> False
  _ : rest -> isSubsequenceOf xs rest

partition :: (a -> Bool) -> [a] -> ([a], [a])
partition p xs = (filter p xs, filter (not . p) xs)

elemIndex :: Eq a => a -> [a] -> Maybe Int
elemIndex x = findIndex (x ==)

elemIndices :: Eq a => a -> [a] -> [Int]
elemIndices x = findIndices (x ==)

findIndex :: (a -> Bool) -> [a] -> Maybe Int
findIndex p xs = case each (\i x -> if p x then Stop i else Next (i + 1)) 0 xs of
  Stop i -> Just i
  Next _ -> Nothing

findIndices :: (a -> Bool) -> [a] -> [Int]
findIndices p xs = mapMaybe (\(i, x) -> if p x then Just i else Nothing) (indexed xs)

nub :: Eq a => [a] -> [a]
nub = filterAfter (\before x -> x `notElem` before)

-- Only an element that is itself kept removes another, which matters if `same` is not transitive.
nubBy :: (a -> a -> Bool) -> [a] -> [a]
nubBy same xs = mapMaybe (\(i, x) -> if isKept i x then Just x else Nothing) (indexed xs)
  where
    isKept i x = not (any (\(j, y) -> same y x && isKept j y) (indexed (take i xs)))

delete :: Eq a => a -> [a] -> [a]
delete = deleteBy (==)

deleteBy :: (a -> a -> Bool) -> a -> [a] -> [a]
deleteBy _ _ [] = []
deleteBy same x (y : ys) = if same x y then ys else y : deleteBy same x ys

(\\), union, intersect :: Eq a => [a] -> [a] -> [a]
xs \\ ys = filterAfter (\before x -> survives x before (countOf (== x) ys)) xs
  where
    survives x before removed = removed == 0 || countOf (== x) before >= removed
union xs ys = xs ++ filterAfter (\before y -> y `notElem` xs && y `notElem` before) ys
intersect = intersectBy (==)

deleteFirstsBy, unionBy, intersectBy :: (a -> a -> Bool) -> [a] -> [a] -> [a]
deleteFirstsBy same xs ys = filterAfter survives xs
  where
    survives before x =
      let removed = countOf (`same` x) ys in removed == 0 || countOf (isRival x) before >= removed
    -- Counting is right only if elements that are removed by the same one are removed by all alike.
    isRival x other
      | not (any (\y -> same y x && same y other) ys) = False
      | all (\y -> same y x == same y other) ys = True
      | otherwise = error "Data.List: deleteFirstsBy and unionBy need an equivalence"
unionBy same xs ys = xs ++ deleteFirstsBy same (nubBy same ys) xs
intersectBy same xs ys = filter (\x -> any (same x) ys) xs

insert :: Ord a => a -> [a] -> [a]
insert = insertBy compare

insertBy :: (a -> a -> Ordering) -> a -> [a] -> [a]
insertBy _ x [] = [x]
insertBy order x (y : ys) = case order x y of
  GT -> y : insertBy order x ys
  _ -> x : y : ys

sort :: Ord a => [a] -> [a]
sort xs = primWarn (slowSort "sort" "`minimum` or `maximum`") `seq` selections compare xs

sortBy :: (a -> a -> Ordering) -> [a] -> [a]
sortBy order xs =
  primWarn (slowSort "sortBy" "`minimumBy` or `maximumBy`") `seq` selections order xs

sortOn :: Ord b => (a -> b) -> [a] -> [a]
sortOn key xs =
  primWarn (slowSort "sortOn" "`minimumBy` or `maximumBy`")
    `seq` map snd (selections (\a b -> compare (fst a) (fst b)) (map (\x -> (key x, x)) xs))

slowSort :: String -> String -> String
slowSort name instead =
  "with no heap, `" ++ name ++ "` takes n^2 steps; for a long list, use " ++ instead
    ++ ", or produce the elements in order"

-- Each element is the least of those that come after the last one.
selections :: (a -> a -> Ordering) -> [a] -> [a]
selections order xs = from (least (\_ -> True))
  where
    from Nothing = []
    from (Just this) = snd this : from (least (precedes this))
    least isLeft = foldl' lesser Nothing (filter isLeft (indexed xs))
    lesser (Just best) other | precedes best other = Just best
    lesser _ other = Just other
    -- As in GHC, the only question is whether the earlier of two is greater, so that an order
    -- which never answers `EQ` gives the same result.
    precedes (i, x) (j, y) = if i < j then order x y /= GT else i > j && order y x == GT

genericLength :: Num n => [a] -> n
genericLength = foldl' (\n _ -> 1 + n) 0

genericTake, genericDrop :: Integral n => n -> [a] -> [a]
genericTake n = take (clamped n)
genericDrop n = drop (clamped n)

genericSplitAt :: Integral n => n -> [a] -> ([a], [a])
genericSplitAt n = splitAt (clamped n)

genericIndex :: Integral n => [a] -> n -> a
genericIndex xs n = if n < 0 then error "List.genericIndex: negative argument" else xs !! clamped n

genericReplicate :: Integral n => n -> a -> [a]
genericReplicate n = replicate (clamped n)

clamped :: Integral n => n -> Int
clamped n = if n <= 0 then 0 else if size < 0 then maxBound else size
  where
    size = fromIntegral n

zip4 :: [a] -> [b] -> [c] -> [d] -> [(a, b, c, d)]
zip4 = zipWith4 (,,,)

zipWith4 :: (a -> b -> c -> d -> r) -> [a] -> [b] -> [c] -> [d] -> [r]
zipWith4 k xs ~ys = zipWith3 (uncurry k) (zip xs ys)

unzip4 :: [(a, b, c, d)] -> ([a], [b], [c], [d])
unzip4 xs =
  ( map (\(a, _, _, _) -> a) xs
  , map (\(_, b, _, _) -> b) xs
  , map (\(_, _, c, _) -> c) xs
  , map (\(_, _, _, d) -> d) xs
  )

zip5 :: [a] -> [b] -> [c] -> [d] -> [e] -> [(a, b, c, d, e)]
zip5 = zipWith5 (,,,,)

zipWith5 :: (a -> b -> c -> d -> e -> r) -> [a] -> [b] -> [c] -> [d] -> [e] -> [r]
zipWith5 k xs ~ys = zipWith4 (uncurry k) (zip xs ys)

unzip5 :: [(a, b, c, d, e)] -> ([a], [b], [c], [d], [e])
unzip5 xs =
  ( map (\(a, _, _, _, _) -> a) xs
  , map (\(_, b, _, _, _) -> b) xs
  , map (\(_, _, c, _, _) -> c) xs
  , map (\(_, _, _, d, _) -> d) xs
  , map (\(_, _, _, _, e) -> e) xs
  )

zip6 :: [a] -> [b] -> [c] -> [d] -> [e] -> [f] -> [(a, b, c, d, e, f)]
zip6 = zipWith6 (,,,,,)

zipWith6 :: (a -> b -> c -> d -> e -> f -> r) -> [a] -> [b] -> [c] -> [d] -> [e] -> [f] -> [r]
zipWith6 k xs ~ys = zipWith5 (uncurry k) (zip xs ys)

unzip6 :: [(a, b, c, d, e, f)] -> ([a], [b], [c], [d], [e], [f])
unzip6 xs =
  ( map (\(a, _, _, _, _, _) -> a) xs
  , map (\(_, b, _, _, _, _) -> b) xs
  , map (\(_, _, c, _, _, _) -> c) xs
  , map (\(_, _, _, d, _, _) -> d) xs
  , map (\(_, _, _, _, e, _) -> e) xs
  , map (\(_, _, _, _, _, f) -> f) xs
  )

zip7 :: [a] -> [b] -> [c] -> [d] -> [e] -> [f] -> [g] -> [(a, b, c, d, e, f, g)]
zip7 = zipWith7 (,,,,,,)

zipWith7 ::
  (a -> b -> c -> d -> e -> f -> g -> r) -> [a] -> [b] -> [c] -> [d] -> [e] -> [f] -> [g] -> [r]
zipWith7 k xs ~ys = zipWith6 (uncurry k) (zip xs ys)

unzip7 :: [(a, b, c, d, e, f, g)] -> ([a], [b], [c], [d], [e], [f], [g])
unzip7 xs =
  ( map (\(a, _, _, _, _, _, _) -> a) xs
  , map (\(_, b, _, _, _, _, _) -> b) xs
  , map (\(_, _, c, _, _, _, _) -> c) xs
  , map (\(_, _, _, d, _, _, _) -> d) xs
  , map (\(_, _, _, _, e, _, _) -> e) xs
  , map (\(_, _, _, _, _, f, _) -> f) xs
  , map (\(_, _, _, _, _, _, g) -> g) xs
  )
