-- The Prelude's functions on lists.

infixl 9 !!
infixr 5 ++

instance Eq a => Eq [a] where
  xs == ys
    | isStored xs && isStored ys && hasPlainEq xs = sameItems (tableOf xs) (tableOf ys)
    | otherwise = case each one ys xs of
        Next rest -> case rest of { [] -> True; _ -> False }
        Stop () -> False
    where
      one (y : rest) x | x == y = Next rest
      one _ _ = Stop ()
  hasPlainEq ~xs = hasPlainEq (elementOf xs)

sameItems :: Eq a => Table a -> Table a -> Bool
sameItems (Table left first end) (Table right start stop) = end - first == stop - start && go first start
  where
    go i j = i >= end || (left i == right j && go (i + 1) (j + 1))

instance Ord a => Ord [a] where
  compare xs ys = case each one ys xs of
    Next rest -> case rest of { [] -> EQ; _ -> LT }
    Stop order -> order
    where
      one [] _ = Stop GT
      one (y : rest) x = case compare x y of { EQ -> Next rest; order -> Stop order }
  hasPlainOrd ~xs = hasPlainOrd (elementOf xs)

map :: (a -> b) -> [a] -> [b]
map f xs = Lazy (Mapped f xs)

(++) :: [a] -> [a] -> [a]
(++) ~xs ~ys = Lazy (Append xs ys)

filter :: (a -> Bool) -> [a] -> [a]
filter p xs = Lazy (Selected (\x -> if p x then Just x else Nothing) xs)

mapMaybe :: (a -> Maybe b) -> [a] -> [b]
mapMaybe f xs = Lazy (Selected f xs)

bindList :: (a -> [b]) -> [a] -> [b]
bindList f xs = Lazy (Nested f xs)

-- What comprehensions are made of. The list comes first, so that its type is known in the function.
forEachOne :: [a] -> (a -> b) -> [b]
forEachOne xs f = Lazy (Mapped f xs)

forEachMaybe :: [a] -> (a -> Maybe b) -> [b]
forEachMaybe xs f = Lazy (Selected f xs)

forEachList :: [a] -> (a -> [b]) -> [b]
forEachList xs f = Lazy (Nested f xs)

intercalate :: [a] -> [[a]] -> [a]
intercalate between lists = Lazy (Separated between lists)

head, last :: [a] -> a
head xs = case each (\_ x -> Stop x) () xs of
  Stop x -> x
  Next _ -> error "Prelude.head: empty list"
last xs = case foldl (\_ x -> Just x) Nothing xs of
  Just x -> x
  Nothing -> error "Prelude.last: empty list"

tail, init :: [a] -> [a]
tail [] = error "Prelude.tail: empty list"
tail (_ : xs) = xs
init (Lazy p) = shorten p
init xs = Lazy (Shortened xs (afterFirst xs))

(!!) :: [a] -> Int -> a
xs !! n
  | n < 0 = error "Prelude.!!: negative index"
  | otherwise = case xs of
      Lazy p | canSkip p -> at 0 (skip n p)
      _ -> at n xs
  where
    at i ys = case each (\left y -> if left == 0 then Stop y else Next (left - 1)) (i :: Int) ys of
      Stop y -> y
      Next _ -> error "Prelude.!!: index too large"

reverse :: [a] -> [a]
reverse xs = if hasHeap () then reverseOnHeap xs else Lazy (Reversed (length xs) xs)

take, drop :: Int -> [a] -> [a]
take !n ~xs
  | isEvaluated xs = case xs of
      Lazy p -> limit n p
      [] -> []
      x : rest -> takeCells n x rest
  | otherwise = Lazy (Taken n xs)
drop n (Lazy p) = skip (max 0 n) p
drop !_ [] = []
drop n (x : xs) = dropCells n (x : xs)

-- Goes through the cells that are there already, to reach a producer that can limit itself.
takeCells :: Int -> a -> [a] -> [a]
takeCells n x ~rest
  | n <= 0 = []
  | not (isEvaluated rest) = let !m = n - 1 in x : Lazy (Taken m rest)
  | otherwise =
      let !later = case rest of
            Lazy p -> limit (n - 1) p
            [] -> []
            y : ys -> takeCells (n - 1) y ys
       in x : later

takeWhile, dropWhile :: (a -> Bool) -> [a] -> [a]
takeWhile p xs = Lazy (TakenWhile p xs)
dropWhile p = go
  where
    go [] = []
    go (x : xs) = if p x then go xs else x : xs

splitAt :: Int -> [a] -> ([a], [a])
splitAt n xs
  | hasHeap () = withRest (take n xs) xs
  | otherwise = afterFirstCell (take n xs) (take n xs, delay (drop n xs))

span, break :: (a -> Bool) -> [a] -> ([a], [a])
span p xs
  | hasHeap () = withRest (takeWhile p xs) xs
  | otherwise = afterFirstCell (takeWhile p xs) (takeWhile p xs, delay (dropWhile p xs))
break p = span (not . p)

scanl :: (b -> a -> b) -> b -> [a] -> [b]
scanl f start ~xs = start : accumulate (\s x -> twice (f s x)) start xs
  where
    twice a = (a, a)

scanl1, scanr1 :: (a -> a -> a) -> [a] -> [a]
scanl1 _ [] = []
scanl1 f (x : xs) = scanl f x xs
scanr1 f xs = if hasHeap () then scanr1OnHeap f xs else reverse (scanl1 (flip f) (reverse xs))

scanr :: (a -> b -> b) -> b -> [a] -> [b]
scanr f end xs
  | hasHeap () = scanrOnHeap f end xs
  | otherwise = reverse (scanl (flip f) end (reverse xs))

iterate :: (a -> a) -> a -> [a]
iterate f x = x : iterate f (f x)

repeat :: a -> [a]
repeat ~x = replicate maxBound x

replicate :: Int -> a -> [a]
replicate n ~x = let once = x in table (\_ -> once) (max 0 n)

cycle :: [a] -> [a]
cycle xs = if null xs then error "Prelude.cycle: empty list" else bindList (\_ -> xs) (repeat ())

lookup :: Eq a => a -> [(a, b)] -> Maybe b
lookup key pairs = case each (\_ (k, v) -> if key == k then Stop v else Next ()) () pairs of
  Stop v -> Just v
  Next _ -> Nothing

zip :: [a] -> [b] -> [(a, b)]
zip xs ~ys = zipWith (,) xs ys

zip3 :: [a] -> [b] -> [c] -> [(a, b, c)]
zip3 xs ~ys ~zs = zipWith3 (,,) xs ys zs

zipWith :: (a -> b -> c) -> [a] -> [b] -> [c]
zipWith f xs ~ys = Lazy (Zipped f xs ys)

zipWith3 :: (a -> b -> c -> d) -> [a] -> [b] -> [c] -> [d]
zipWith3 f xs ~ys ~zs = zipWith (\(x, y) z -> f x y z) (zip xs ys) zs

-- Each part has a cell only once the tuple for that cell has been evaluated.
unzip :: [(a, b)] -> ([a], [b])
unzip xs = unzipping xs (mapMaybe (\(a, _) -> Just a) xs, mapMaybe (\(_, b) -> Just b) xs)

unzip3 :: [(a, b, c)] -> ([a], [b], [c])
unzip3 xs = unzipping xs
  ( mapMaybe (\(a, _, _) -> Just a) xs
  , mapMaybe (\(_, b, _) -> Just b) xs
  , mapMaybe (\(_, _, c) -> Just c) xs
  )

unzipping :: [a] -> parts -> parts
unzipping ~xs ~parts = afterFirstCell (evaluating id xs) parts

indexed :: [a] -> [(Int, a)]
indexed xs = zip [0 ..] xs

lines, words :: String -> [String]
lines [] = []
lines s
  | hasHeap () = let line = takeWhile (/= '\n') s in line : lines (drop 1 (past line s))
  | otherwise = takeWhile (/= '\n') s : lines (drop 1 (dropWhile (/= '\n') s))
words s | isStored s = case tableOf s of Table at i end -> Lazy (Words (slice at) at i end)
words s = case dropWhile isSpace s of
  [] -> []
  rest
    | hasHeap () -> let word = takeWhile (not . isSpace) rest in word : words (past word rest)
    | otherwise -> takeWhile (not . isSpace) rest : words (dropWhile (not . isSpace) rest)

-- The words of stored text, from one offset up to another. The first function makes each of its ends.
data Words a = Words (Int -> Int -> a) (Int -> Char) Int Int

instance Producer Words where
  pull (Words word at i end) = case nextWord at i end of
    (start, stop) -> if start >= end then [] else word start stop : Lazy (Words word at stop end)
  push k first (Words word at from end) = go first from
    where
      go s i = case nextWord at i end of
        (start, stop)
          | start >= end -> Next s
          | otherwise -> case k s (word start stop) of
              Next s' -> go s' stop
              Stop r -> Stop r

nextWord :: (Int -> Char) -> Int -> Int -> (Int, Int)
nextWord at first end = go first first
  where
    go start i
      | i >= end = (start, i)
      | not (isSpace (at i)) = go start (i + 1)
      | start == i = go (i + 1) (i + 1)
      | otherwise = (start, i)

unlines, unwords :: [String] -> String
unlines = bindList (++ "\n")
unwords = intercalate " "
