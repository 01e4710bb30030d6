-- Integers in other bases.
module Numeric (showInt, showHex, showOct, showIntAtBase, showSigned) where

showInt, showHex, showOct :: Integral a => a -> ShowS
showInt n rest
  | n < 0 = error "Numeric.showInt: can't show negative numbers"
  | isNarrow n = byPlaces 10 digitFor n ++ rest
  | otherwise = reverse (lastFirst n) ++ rest
  where
    lastFirst m
      | m < 10 = let !c = decimal m in [c]
      | otherwise = case quotRem m 10 of (q, r) -> let !c = decimal r in c : lastFirst q
    decimal d = primConvert (ord '0' + fromIntegral d)
showHex = showInBits 4
showOct = showInBits 3

-- With this many bits to a digit, and no division.
showInBits :: Integral a => Int -> a -> ShowS
showInBits width n rest
  | not (isNarrow n) = showIntAtBase (fromIntegral (primShl 1 width :: Int)) digitFor n rest
  | n < 0 = error "Numeric.showIntAtBase: applied to negative number"
  | otherwise = table at size ++ rest
  where
    bits = fromIntegral n :: Word
    size = places 1 (primShr bits width)
    places i more = if more == 0 then i else places (i + 1) (primShr more width)
    -- The mask tells the C compiler that the shift is in range.
    from i = primConvert (primShr bits (primAnd 63 (width * (size - 1 - i))))
    at i = digitFor (primAnd (from i) (primShl 1 width - 1))

digitFor :: Int -> Char
digitFor d = primConvert (if d < 10 then ord '0' + d else ord 'a' + d - 10)

showIntAtBase :: Integral a => a -> (Int -> Char) -> a -> ShowS
showIntAtBase base digit n rest
  | base <= 1 = error "Numeric.showIntAtBase: applied to unsupported base"
  | n < 0 = error "Numeric.showIntAtBase: applied to negative number"
  -- Every digit is evaluated before the first is given.
  | isNarrow n = length (evaluating id (byPlaces base digit n)) `seq` byPlaces base digit n ++ rest
  | otherwise = reverse (lastFirst n) ++ rest
  where
    lastFirst m = case quotRem m base of
      (q, r) -> let !c = digit (fromIntegral r) in c : if q == 0 then [] else lastFirst q

byPlaces :: Integral a => a -> (Int -> Char) -> a -> String
byPlaces base digit n = map (\place -> digit (fromIntegral (n `quot` place `rem` base))) places
  where
    places = takeWhile (> 0) (iterate (`quot` base) (until (> n `quot` base) (* base) 1))

showSigned :: Real a => (a -> ShowS) -> Int -> a -> ShowS
showSigned showSize d n
  | n < 0 = showParen (d > 6) (showChar '-' . showSize (negate n))
  | otherwise = showSize n
