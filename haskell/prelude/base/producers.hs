-- What a list is. None is ever stored: it is a recipe that the compiler turns into loops.
--
-- A producer can be pushed, which runs its own loops and so fuses best, or pulled one element at a
-- time, which any pattern on `[]` or `:` does. Only a `case` that names `Lazy` sees producers.

infixr 5 :

data [] a = [] | a : [a] | forall p. Producer p => Lazy (p a)

type String = [Char]

-- What a consumer says after each element.
data Step s r = Next s | Stop r

class Producer p where
  -- The first cell: never a `Lazy`.
  pull :: p a -> [a]
  push :: (s -> a -> Step s r) -> s -> p a -> Step s r
  -- `drop`, of a number that is not negative, and whether that needs no `pull`.
  skip :: Int -> p a -> [a]
  canSkip :: p a -> Bool
  count :: p a -> Int
  -- `take` and `init`. Where they add no layer, a recursion may apply them at each step.
  limit :: Int -> p a -> [a]
  shorten :: p a -> [a]
  -- Whether `pull` is cheap and looks at nothing of the user's.
  isFlat :: p a -> Bool
  -- Only for a list that `isStored`.
  asTable :: p a -> Table a
  skip n p = dropCells n (Lazy p)
  canSkip _ = False
  count p = finished (push counting 0 p)
  limit n p = Lazy (Taken n (Lazy p))
  shorten p = Lazy (Shortened (Lazy p) (afterFirst (Lazy p)))
  isFlat _ = False
  asTable _ = error "unreachable"

expose :: [a] -> [a]
expose (Lazy p) = pull p
expose [] = []
expose (x : xs) = x : xs

each :: (s -> a -> Step s r) -> s -> [a] -> Step s r
each k s !list
  | isOverused k list = pulled s list
  | otherwise = case list of
      Lazy p -> push k s p
      [] -> Next s
      x : xs -> eachCell k s x xs
  where
    pulled t [] = Next t
    pulled t (x : xs) = case k t x of
      Next t' -> pulled t' xs
      Stop r -> Stop r

-- The step of every loop that finds a length.
counting :: Int -> a -> Step Int r
counting !n ~_ = Next (n + 1)

eachCell :: (s -> a -> Step s r) -> s -> a -> [a] -> Step s r
eachCell k s x xs = case k s x of
  Stop r -> Stop r
  Next s' -> case xs of
    Lazy p -> push k s' p
    [] -> Next s'
    y : ys -> eachCell k s' y ys

finished :: Step s s -> s
finished (Next s) = s
finished (Stop s) = s

-- The result of a consumer that carried more state, and could stop for its own reasons.
inner :: Step (t, s) (Step s r) -> Step s r
inner (Next (_, s)) = Next s
inner (Stop result) = result

carrying :: t -> Step s r -> Step (t, s) (Step s r)
carrying t (Next s) = Next (t, s)
carrying _ (Stop r) = Stop (Stop r)

dropCells :: Int -> [a] -> [a]
dropCells n xs
  | n <= 0 = xs
  | otherwise = case xs of
      [] -> []
      _ : rest -> dropCells (n - 1) rest

-- Of a `Scalar`: whether the first end has been given already, then the ends. Going on from the last
-- element takes one comparison, and cannot overflow.
data Range a = Range Bool a a

range :: a -> a -> [a]
range a z = Lazy (Range False a z)

scalar :: Int -> a
scalar = primConvert

-- Its first element, if it has any.
firstOf :: Range a -> Maybe a
firstOf (Range isGiven a z)
  | isGiven = if primGe a z then Nothing else let !b = primAdd a (scalar 1) in Just b
  | otherwise = if primGt a z then Nothing else Just a

instance Producer Range where
  pull r@(Range _ _ z) = case firstOf r of
    Nothing -> []
    Just a -> a : Lazy (Range True a z)
  push k start r@(Range _ _ z) = case firstOf r of
    Nothing -> Next start
    Just a -> go start a
    where
      go s i = case k s i of
        Next s' -> if primGe i z then Next s' else go s' (primAdd i (scalar 1))
        Stop result -> Stop result
  skip n r@(Range _ _ z) = case firstOf r of
    Just a | distance a z >= primConvert n -> range (primAdd a (scalar n)) z
    _ -> range (scalar 1) (scalar 0)
  canSkip _ = True
  count r@(Range _ _ z) = case firstOf r of
    Nothing -> 0
    Just a -> primConvert (distance a z) + 1
  isFlat _ = True

distance :: a -> a -> Word
distance a z = primConvert z - primConvert a

-- The next element, the difference, and how many are left. No run comes to the end of 2^64 - 1, so
-- that stands for more as well.
data Stride a = Stride a a Word

stride :: a -> a -> a -> [a]
stride a b z = Lazy (Stride a (primSub b a) (if isEmpty then 0 else max more (more + 1)))
  where
    isEmpty = if primGe b a then primGt a z else primLt a z
    more
      | primEq a b = maxBound
      | primGt b a = distance a z `quot` distance a b
      | otherwise = distance z a `quot` distance b a

instance Producer Stride where
  pull (Stride a by left)
    | left == 0 = []
    | otherwise = let !rest = Stride (primAdd a by) by (left - 1) in a : Lazy rest
  push k start (Stride a by size) = go start a size
    where
      go s i left
        | left == 0 = Next s
        | otherwise = case k s i of
            Next s' -> go s' (primAdd i by) (left - 1)
            Stop r -> Stop r
  isFlat _ = True

-- From an `Integer`, without end.
data Count a = Count a a

instance Producer Count where
  pull (Count a by) = let !next = primAddChecked a by in a : Lazy (Count next by)
  push k start (Count a by) = go start a
    where
      go s i = case k s i of
        Next s' -> go s' (primAddChecked i by)
        Stop r -> Stop r
  isFlat _ = True

-- The values of a function from one index up to, but not at, another. Literals are these.
data Table a = Table (Int -> a) Int Int

table :: (Int -> a) -> Int -> [a]
table at size = Lazy (Table at 0 size)

slice :: (Int -> a) -> Int -> Int -> [a]
slice at start end = Lazy (Table at start end)

tableOf :: [a] -> Table a
tableOf (Lazy p) = asTable p
tableOf _ = error "unreachable"

text :: Int -> Int -> String
text start end = Lazy (Table primText start end)

instance Producer Table where
  pull (Table at i end) = if i >= end then [] else let !j = i + 1 in at i : Lazy (Table at j end)
  push k start (Table at first end) = go start first
    where
      go s i
        | i >= end = Next s
        | otherwise = case k s (at i) of
            Next s' -> go s' (i + 1)
            Stop r -> Stop r
  skip n (Table at i end) = Lazy (Table at (if n >= end - i then end else i + n) end)
  canSkip _ = True
  count (Table _ i end) = end - i
  asTable items = items
  limit n (Table at i end) = Lazy (Table at i (if n >= end - i then end else i + max 0 n))
