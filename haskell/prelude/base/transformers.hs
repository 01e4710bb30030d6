-- The producers that are made from other lists.

data Mapped a = forall b. Mapped (b -> a) [b]

instance Producer Mapped where
  pull (Mapped f xs) = case xs of
    [] -> []
    x : rest -> f x : Lazy (Mapped f rest)
  push k s (Mapped f xs) = each (\t x -> k t (f x)) s xs
  skip n (Mapped f xs) = Lazy (Mapped f (drop n xs))
  canSkip _ | hasHeap () = False
  canSkip (Mapped _ xs) = case xs of { Lazy p -> canSkip p; _ -> False }
  count (Mapped _ xs) = length xs

data Selected a = forall b. Selected (b -> Maybe a) [b]

instance Producer Selected where
  pull (Selected f list) = go list
    where
      go [] = []
      go (x : rest) = case f x of
        Just y -> y : Lazy (Selected f rest)
        Nothing -> go rest
  push k s (Selected f xs) = each (\t x -> case f x of { Just y -> k t y; Nothing -> Next t }) s xs

-- A map that carries a state.
data Accumulated a = forall s b. Accumulated (s -> b -> (s, a)) s [b]

accumulate :: (s -> a -> (s, b)) -> s -> [a] -> [b]
accumulate f s ~xs = Lazy (Accumulated f s xs)

instance Producer Accumulated where
  pull (Accumulated f s xs) = case xs of
    [] -> []
    x : rest -> case lazyPair (f s x) of (s', y) -> y : Lazy (Accumulated f s' rest)
  push k t (Accumulated f start xs) = inner (each one (start, t) xs)
    where
      one (s, u) x = case f s x of (s', y) -> carrying s' (k u y)
  count (Accumulated _ _ xs) = length xs

-- The `~` keeps appends with different right sides apart when the compiler merges states.
data Append a = Append [a] ~[a]

instance Producer Append where
  pull (Append xs ys)
    | hasHeap () = case xs of { [] -> ys; x : rest -> x : Lazy (Append rest ys) }
    | otherwise = pullAppend xs ys (expose ys)
  push k s (Append xs ys) = case each k s xs of
    Next s' -> each k s' ys
    Stop r -> Stop r
  count (Append xs ys) = finished (each counting left ys)
    where
      !left = case xs of
        Lazy p | canSkip p -> count p
        _ -> finished (each counting 0 xs)

pullAppend :: [a] -> [a] -> [a] -> [a]
pullAppend ~xs ~ys ~ifEmpty
  | isReplaying ys = replay xs 0 ys ifEmpty
  | otherwise = case xs of
      [] -> ifEmpty
      x : rest -> x : Lazy (Append rest ys)

-- An append that finds each element of its left side by pushing that from the start. This is slow,
-- but its state is bounded even where the left side is made by recursion.
data Replay a = Replay [a] Int ~[a]

instance Producer Replay where
  pull (Replay xs i ys) = replay xs i ys (expose ys)
  push k s (Replay xs i ys) = case inner (each after (i, s) xs) of
    Next s' -> each k s' ys
    Stop r -> Stop r
    where
      after (n, t) x = if n > 0 then Next (n - 1, t) else carrying 0 (k t x)

replay :: [a] -> Int -> [a] -> [a] -> [a]
replay ~xs i ~ys ~ifEmpty = case each (\n x -> if n == 0 then Stop x else Next (n - 1)) i xs of
  Stop x -> let !j = i + 1 in x : Lazy (Replay xs j ys)
  Next _ -> ifEmpty

data Nested a = forall b. Nested (b -> [a]) [b]

instance Producer Nested where
  pull (Nested f list) = if hasHeap () then enter list else go list
    where
      enter [] = []
      enter (x : rest) = pullInside f (f x) rest
      go [] = []
      go (x : rest) = let !later = Lazy (Nested f rest) in pullAppend (f x) later (go rest)
  push k s (Nested f xs) = each (\t x -> each k t (f x)) s xs

-- What is left of one inner list, and of the outer one. Only code with a heap has it.
data Inside a = forall b. Inside (b -> [a]) [a] [b]

instance Producer Inside where
  pull (Inside f ys xs) = pullInside f ys xs
  push k s (Inside f ys xs) = each k s (ys ++ Lazy (Nested f xs))

pullInside :: (b -> [a]) -> [a] -> [b] -> [a]
pullInside f (y : ys) xs = y : Lazy (Inside f ys xs)
pullInside f [] (x : xs) = pullInside f (f x) xs
pullInside _ [] [] = []

data Separated a = Separated [a] [[a]]

instance Producer Separated where
  pull (Separated between lists) = case lists of
    [] -> []
    first : rest -> expose (first ++ concatMap (between ++) rest)
  push k s (Separated between lists) = inner (each item (True, s) lists)
    where
      item (isFirst, t) xs = carrying False $ case if isFirst then Next t else each k t between of
        Next t' -> each k t' xs
        Stop r -> Stop r

-- Texts between square brackets, with commas. Nothing comes before the list's first cell is found.
data Bracketed a = Bracketed a a a [[a]]

instance Producer Bracketed where
  pull (Bracketed open comma close lists) = case lists of
    [] -> open : close : []
    first : rest -> open : (first ++ concatMap (comma :) rest) ++ close : []
  push k s (Bracketed open comma close lists) = case each item (True, s) lists of
    Next (isEmpty, t) -> each k t (Lazy (Table end (if isEmpty then 0 else 1) 2))
    Stop result -> result
    where
      item (isFirst, t) xs = carrying False $ case k t (if isFirst then open else comma) of
        Next t' -> each k t' xs
        Stop r -> Stop r
      end i = if i == 0 then open else close

data Taken a = Taken Int [a]

instance Producer Taken where
  pull (Taken n xs)
    | n <= 0 = []
    | otherwise = case xs of
        [] -> []
        x : rest -> let !m = n - 1 in x : Lazy (Taken m rest)
  push k s (Taken n xs) = if n <= 0 then Next s else inner (each one (n, s) xs)
    where
      one (left, t) x = case k t x of
        Next t' -> if left == 1 then Stop (Next t') else Next (left - 1, t')
        Stop r -> Stop (Stop r)
  skip m (Taken n xs) = Lazy (Taken (max m n - m) (drop (if m < n then m else 0) xs))
  limit m (Taken n xs) = Lazy (Taken (min m n) xs)

-- The first list, for as long as the second, which is further along the same one, goes on.
data Shortened a = Shortened [a] [a]

instance Producer Shortened where
  pull (Shortened xs (_ : ahead)) | x : rest <- xs = x : Lazy (Shortened rest ahead)
  pull _ = []
  push k s (Shortened xs ahead) = push k s (Zipped (\_ x -> x) ahead xs)
  shorten (Shortened xs ahead) = Lazy (Shortened xs (afterFirst ahead))

afterFirst :: [a] -> [a]
afterFirst [] = error "Prelude.init: empty list"
afterFirst (_ : xs) = xs

data TakenWhile a = TakenWhile (a -> Bool) [a]

instance Producer TakenWhile where
  pull (TakenWhile p xs) = case xs of
    x : rest | p x -> x : Lazy (TakenWhile p rest)
    _ -> []
  push k s (TakenWhile p xs) = case each one s xs of
    Next t -> Next t
    Stop result -> result
    where
      one t x
        | p x = case k t x of { Next t' -> Next t'; Stop r -> Stop (Stop r) }
        | otherwise = Stop (Next t)

data Zipped a = forall b c. Zipped (b -> c -> a) [b] [c]

instance Producer Zipped where
  pull (Zipped f (x : xs) (y : ys)) = f x y : Lazy (Zipped f xs ys)
  pull _ = []

  -- One side is pushed and the other pulled. The right is never looked at once the left has ended.
  push k s (Zipped f xs ys)
    -- With a heap, a list that is looked at twice is stored.
    | hasHeap () = case xs of
        Lazy p | isFlat p -> withRight (Lazy p)
        [] -> Next s
        _ -> inner (each byLeft (ys, s) xs)
    | flat xs = withRight xs
    | otherwise = inner (each byLeft (ys, s) xs)
    where
      withRight [] = Next s
      withRight (x : rest) = inner (each byRight ((x, rest), s) ys)
      byLeft (rights, t) x = case rights of
        [] -> Stop (Next t)
        y : rest -> carrying rest (k t (f x y))
      byRight ((x, lefts), t) y = case k t (f x y) of
        Stop r -> Stop (Stop r)
        Next t' -> case lefts of
          [] -> Stop (Next t')
          next : rest -> Next ((next, rest), t')

flat :: [a] -> Bool
flat (Lazy p) = isFlat p
flat _ = False

-- The first so many elements of a list, backwards.
data Reversed a = Reversed Int [a]

instance Producer Reversed where
  -- In blocks of about the square root of the length, so that n elements take n^1.5 steps.
  pull (Reversed n xs) = expose (concatMap block (stride lastStart (lastStart - size) 0))
    where
      !size = until (\b -> b >= n `quot` b) (* 2) 16
      !lastStart = (n - 1) `div` size * size
      block start =
        let !rest = drop start xs
            !items = min size (n - start)
         in table (\i -> rest !! (items - 1 - i)) items

  -- A list that is stored, or known to be short, takes a loop. Any other goes by halves, in n log n
  -- steps and log n stack.
  push k start (Reversed n list)
    | knownOr n maxBound <= 64 || isStored list = downFrom start n
    | n <= 0 = Next start
    | otherwise = go start n list
    where
      downFrom s i
        | i <= 0 = Next s
        | otherwise = case k s (list !! (i - 1)) of
            Next s' -> downFrom s' (i - 1)
            Stop r -> Stop r
      go s size xs
        | size == 1 = k s (head xs)
        | otherwise = case go s (size - half) (drop half xs) of
            Next s' -> go s' half xs
            Stop r -> Stop r
        where
          half = size `quot` 2
  skip m (Reversed n xs) = Lazy (Reversed (max 0 (n - m)) xs)
  canSkip _ = True
  count (Reversed n _) = n
