-- Sorting: by selection with no heap, and otherwise by merging, with GHC's own comparisons.
module Internal.Sorting (sort, sortBy, sortOn) where

sort :: Ord a => [a] -> [a]
sort xs =
  primWarn (slowSort "sort" "`minimum` or `maximum`") `seq` sorted (hasPlainOrd xs) compare xs

sortBy :: (a -> a -> Ordering) -> [a] -> [a]
sortBy order xs =
  primWarn (slowSort "sortBy" "`minimumBy` or `maximumBy`") `seq` sorted False order xs

sortOn :: Ord b => (a -> b) -> [a] -> [a]
sortOn key xs =
  primWarn (slowSort "sortOn" "`minimumBy` or `maximumBy`")
    `seq` map snd (sorted isLawful (\a b -> compare (fst a) (fst b)) (map withKey xs))
  where
    isLawful = hasPlainOrd (key (elementOf xs))
    withKey x = let !k = key x in (k, x)

slowSort :: String -> String -> String
slowSort name instead =
  "with no heap, `" ++ name ++ "` takes n^2 steps; for a long list, give `--arena SIZE`, use " ++ instead
    ++ ", or produce the elements in order"

-- The flag says whether the order is known to be transitive.
sorted :: Bool -> (a -> a -> Ordering) -> [a] -> [a]
sorted isLawful order xs
  | hasHeap () = mergeAll order (runs order xs)
  | isLawful = selections order xs
  | otherwise = checkedSelections order xs

-- As in GHC, the only question is whether the earlier of two is greater, so that an order which
-- never answers `EQ` gives the same result.
precedes :: (a -> a -> Ordering) -> (Int, a) -> (Int, a) -> Bool
precedes order (i, x) (j, y) = if i < j then order x y /= GT else i > j && order y x == GT

earliest :: (a -> a -> Ordering) -> Maybe (Int, a) -> (Int, a) -> Maybe (Int, a)
earliest order (Just best) other | precedes order best other = Just best
earliest _ _ other = Just other

-- Each element is the least of those that come after the last one.
selections :: (a -> a -> Ordering) -> [a] -> [a]
selections order xs = from (least (\_ -> True))
  where
    from Nothing = []
    from (Just this) = snd this : from (least (precedes order this))
    least isLeft = foldl' (earliest order) Nothing (filter isLeft (indexed xs))

-- An element that precedes all those still to come is next in a merge sort too. Counting the
-- elements that it precedes shows whether it does.
checkedSelections :: (a -> a -> Ordering) -> [a] -> [a]
checkedSelections order xs = from (least (\_ -> True))
  where
    from (_, Nothing) = []
    from (left, Just this) = case least (precedes order this) of
      next@(later, _)
        | later == left - 1 -> snd this : from next
        | otherwise -> error "with no heap, sorting needs an order that is transitive"
    least isLeft = foldl' more (0 :: Int, Nothing) (filter isLeft (indexed xs))
    more (n, best) other = (n + 1, earliest order best other)

-- The longest stretches that never fall, and those that always fall, turned round.
runs :: (a -> a -> Ordering) -> [a] -> [[a]]
runs order (a : b : rest) = go [a] b rest
  where
    !isFalling = order a b == GT
    go before x (y : ys) | (order x y == GT) == isFalling = go (x : before) y ys
    go before x ys = (if isFalling then id else reverse) (x : before) : runs order ys
runs _ short = [short]

-- Merges neighbours in rounds, until one list is left.
mergeAll :: (a -> a -> Ordering) -> [[a]] -> [a]
mergeAll _ [whole] = whole
mergeAll order parts = mergeAll order (inPairs parts)
  where
    inPairs (left : right : others) = let !both = merge left right in both : inPairs others
    inPairs others = others
    merge left@(x : xs) right@(y : ys) = case order x y of
      GT -> y : merge left ys
      _ -> x : merge xs right
    merge [] right = right
    merge left _ = left
