-- Where call by need and compiled code part ways.
--
-- The lazy oracle has a heap, and is as lazy and as strict as GHC's base.

-- A pair as the pattern `~(a, b)` sees it. Compiled code evaluates fields first anyway.
lazyPair :: (a, b) -> (a, b)
lazyPair p = if hasHeap () then (fst p, snd p) else p

-- The second value, which base gives only once it has evaluated the first. A look at something
-- linear would use it up.
demanding :: a -> b -> b
demanding ~a ~b = if isLinear a then b else a `seq` b

-- The same for a list. Compiled code pushes it, as a pull may need a state that grows.
afterFirstCell :: [a] -> b -> b
afterFirstCell ~xs ~b = if hasHeap () then xs `seq` b else demanding (null xs) b

-- For a method that looks only at the type of its argument.
elementOf :: t a -> a
elementOf ~_ = undefined

-- The same list, but that no cell is there before its element has been evaluated.
evaluating :: (a -> b) -> [a] -> [b]
evaluating f xs = mapMaybe (\x -> let !y = f x in Just y) xs

-- What follows a first part of a list. It evaluates the cells of that part, which would otherwise
-- keep all the rest for as long as they wait.
past :: [a] -> [a] -> [a]
past (_ : part) (_ : xs) = past part xs
past _ xs = xs

withRest :: [a] -> [a] -> ([a], [a])
withRest part xs = part `seq` (part, past part xs)

reverseOnHeap :: [a] -> [a]
reverseOnHeap = go []
  where
    go done [] = done
    go done (x : xs) = go (x : done) xs

scanrOnHeap :: (a -> b -> b) -> b -> [a] -> [b]
scanrOnHeap _ end [] = [end]
scanrOnHeap f end (x : xs) = let later = scanrOnHeap f end xs in f x (head later) : later

scanr1OnHeap :: (a -> a -> a) -> [a] -> [a]
scanr1OnHeap f (x : xs@(_ : _)) = let later = scanr1OnHeap f xs in f x (head later) : later
scanr1OnHeap _ xs = xs

-- The `Integer`s from one on, by a step. They have no bound.
countOnHeap :: Integer -> Integer -> [Integer]
countOnHeap !a by = a : countOnHeap (a + by) by

-- The same up to an end. A `Range` takes its length to fit in a `Word`.
data UpTo a = UpTo a a

instance Producer UpTo where
  pull (UpTo a z) = if primGt a z then [] else let !b = primAdd a (scalar 1) in a : Lazy (UpTo b z)
  push k start (UpTo a z) = go start a
    where
      go s i
        | primGt i z = Next s
        | otherwise = case k s i of
            Next s' -> go s' (primAdd i (scalar 1))
            Stop r -> Stop r
  isFlat _ = True

strideOnHeap :: Integer -> Integer -> Integer -> [Integer]
strideOnHeap a b z = takeWhile (if b >= a then (<= z) else (>= z)) (countOnHeap a (b - a))

-- An `Integer` that may not fit in 64 bits. It is cut in halves until each part has eighteen digits.
showsOnHeap :: Int -> Integer -> ShowS
showsOnHeap d n rest
  | n >= 0 = unsigned rest
  | d > 6 = '(' : '-' : unsigned (')' : rest)
  | otherwise = '-' : unsigned rest
  where
    !size = abs n
    !cuts = powers 1000000000000000000 []
    unsigned after = inHalves 1 cuts size after
    powers !p !smaller = if p > size then smaller else powers (p * p) (p : smaller)

-- The number is below the square of the first power. Zeros fill each part to the first argument.
inHalves :: Int -> [Integer] -> Integer -> ShowS
inHalves !width [] !m after = go width (primConvert m) after
  where
    go :: Int -> Word -> ShowS
    go !wanted !w later =
      let !c = primConvert (48 + w `rem` 10)
       in if w < 10 && wanted <= 1 then c : later else go (wanted - 1) (w `quot` 10) (c : later)
inHalves width (p : smaller) m after
  | width == 1 && m < p = inHalves 1 smaller m after
  | (high, low) <- quotRem m p, !later <- inHalves 18 smaller low after = inHalves width smaller high later

lineOnHeap :: IO String
lineOnHeap = getChar >>= go []
  where
    go done '\n' = pure (reverse done)
    go done c = isEOF >>= \ended -> (if ended then pure '\n' else getChar) >>= go (c : done)
