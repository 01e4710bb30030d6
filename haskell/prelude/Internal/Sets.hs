-- Lists as sets. With no heap to remember elements in, these go over the list again for each one.
module Internal.Sets
  (nub, nubBy, delete, deleteBy, (\\), deleteFirstsBy, union, unionBy, intersect, intersectBy) where

import Internal.Recent

infix 5 \\

countOf :: (a -> Bool) -> [a] -> Int
countOf p xs = length (filter p xs)

-- Keeps each element that passes a test, which also sees all the elements before it.
filterAfter :: ([a] -> a -> Bool) -> [a] -> [a]
filterAfter p xs = mapMaybe (\(i, x) -> if p (take i xs) x then Just x else Nothing) (indexed xs)

-- Whether `==` on the elements is known to be an equivalence, and that is of any use.
hasClasses :: Eq a => [a] -> Bool
hasClasses ~xs = not (hasHeap ()) && hasPlainEq xs

nub :: Eq a => [a] -> [a]
nub xs = if hasClasses xs then filterAfter (\before x -> x `notElem` before) xs else nubBy (==) xs

-- Only an element that is itself kept removes another, which matters if `same` is not transitive.
-- With no heap, the places of the latest kept elements are remembered. Whether an older one was
-- kept is worked out again, and only if it matches.
nubBy :: (a -> a -> Bool) -> [a] -> [a]
nubBy same xs
  | hasHeap () = remembering [] xs
  | otherwise = mapMaybe id (accumulate decide noneRecent (indexed xs))
  where
    decide recent (i, x) = case each (rival recent x) (oldest recent) (before i) of
      Stop () -> (recent, Nothing)
      Next _ -> (remember i recent, Just x)
    rival recent x cursor (j, y)
      | j == indexAt cursor = if same y x then Stop () else Next (advance recent cursor)
      | j <= forgotten recent && removes x (j, y) = Stop ()
      | otherwise = Next cursor
    removes x (j, y) = same y x && not (any (removes y) (before j))
    before i = indexed (take i xs)
    remembering _ [] = []
    remembering kept (y : ys)
      | any (`same` y) kept = remembering kept ys
      | otherwise = y : remembering (y : kept) ys

delete :: Eq a => a -> [a] -> [a]
delete = deleteBy (==)

deleteBy :: (a -> a -> Bool) -> a -> [a] -> [a]
deleteBy _ _ [] = []
deleteBy same x (y : ys) = if same x y then ys else y : deleteBy same x ys

(\\), union, intersect :: Eq a => [a] -> [a] -> [a]
xs \\ ys
  | hasClasses xs = length ys `seq` filterAfter survives xs
  | otherwise = deleteFirstsBy (==) xs ys
  where
    survives before x =
      let removed = countOf (== x) ys in removed == 0 || countOf (== x) before >= removed
union xs ~ys
  | hasClasses xs = xs ++ filterAfter (\before y -> y `notElem` xs && y `notElem` before) ys
  | otherwise = unionBy (==) xs ys
intersect = intersectBy (==)

deleteFirstsBy, unionBy, intersectBy :: (a -> a -> Bool) -> [a] -> [a] -> [a]
deleteFirstsBy same xs ys
  | hasHeap () = foldl (\rest y -> deleteBy same y rest) xs ys
  | otherwise = length ys `seq` filterAfter survives xs
  where
    survives before x
      | removers == 0 = True
      | rivals >= 0 = rivals >= removers
      | otherwise = let !used = foldl' spend 0 before in spend used x == used
      where
        removers = countOf (`same` x) ys
        rivals = foldl' (countRival x) 0 before
    -- Counting is right if elements that one of `ys` can remove can be removed by all alike. Where
    -- that fails the count is negative.
    countRival x n other
      | n < 0 || not (any (\y -> same y x && same y other) ys) = n
      | all (\y -> same y x == same y other) ys = n + 1
      | otherwise = -1 :: Int
    -- Otherwise a word has a bit for each of `ys` that has removed an element.
    spend used x = case findInList (\(j, y) -> isUnused used j && same y x) (indexed ys) of
      Just (j, _) -> primOr used (primShl 1 j)
      Nothing -> used
    isUnused used j
      | j < 64 = primAnd used (primShl 1 j) == (0 :: Word)
      | otherwise = error "with no heap, removing more than 64 elements needs an equivalence"
unionBy same xs ~ys = xs ++ deleteFirstsBy same (nubBy same ys) xs
intersectBy same xs ~ys = filter (\x -> any (same x) ys) (takeWhile (\_ -> not (null ys)) xs)
