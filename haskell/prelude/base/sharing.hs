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
  | n < 0 = showParen (d > 6) (showChar '-' . showsOnHeap 0 (negate n)) rest
  | otherwise = cut False (powers block []) n rest
  where
    block = 1000000000000000000
    powers p smaller = if p > n then smaller else powers (p * p) (p : smaller)
    -- The number is below the square of the first power.
    cut :: Bool -> [Integer] -> Integer -> ShowS
    cut isPadded [] !m after
      | isPadded = tail (shows (primConvert (block + m) :: Int) after)
      | otherwise = shows (primConvert m :: Int) after
    cut isPadded (p : smaller) m after
      | m < p && not isPadded = cut False smaller m after
      | (high, low) <- quotRem m p = cut isPadded smaller high (cut True smaller low after)

lineOnHeap :: IO String
lineOnHeap = getChar >>= go []
  where
    go done '\n' = pure (reverse done)
    go done c = isEOF >>= \ended -> (if ended then pure '\n' else getChar) >>= go (c : done)
