-- Integers in other bases, and floats in other notations.
module Numeric
  ( showInt, showHex, showOct, showIntAtBase, showSigned
  , showFloat, showEFloat, showFFloat, showGFloat, showFFloatAlt, showGFloatAlt, showHFloat
  , floatToDigits, fromRat, Floating (..)
  , readSigned, readInt, readDec, readOct, readHex, readFloat, lexDigits
  ) where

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

showFloat :: RealFloat a => a -> ShowS
showFloat = formatted ByMagnitude False Nothing

showEFloat, showFFloat, showGFloat, showFFloatAlt, showGFloatAlt ::
  RealFloat a => Maybe Int -> a -> ShowS
showEFloat = formatted Scientific False
showFFloat = formatted Fixed False
showGFloat = formatted ByMagnitude False
showFFloatAlt = formatted Fixed True
showGFloatAlt = formatted ByMagnitude True

formatted :: RealFloat a => Notation -> Bool -> Maybe Int -> a -> ShowS
formatted notation keepsPoint places a rest =
  characters (laidOut notation (maybe (-1) (max 0) places) keepsPoint False a) ++ rest

showHFloat :: RealFloat a => a -> ShowS
showHFloat a
  | isNaN a || isInfinite a = showFloat a
  | a < 0 || isNegativeZero a = showChar '-' . unsigned
  | otherwise = unsigned
  where
    (m, e) = decodeFloat (abs a)
    -- The bits after the leading one, at the top of a word.
    fraction = primShl (fromIntegral m) (65 - floatDigits a) :: Word
    digits = map (\bits -> digitFor (primConvert (primShr bits 60))) (takeWhile (/= 0) (iterate (* 16) fraction))
    unsigned
      | m == 0 = showString "0x0p+0"
      | otherwise =
          showString "0x1" . showString ['.' | fraction /= 0] . showString digits . showChar 'p'
            . shows (e + floatDigits a - 1)

-- In a base other than ten it needs an `Integer` that may be too large.
floatToDigits :: RealFloat a => Integer -> a -> ([Int], Int)
floatToDigits base a
  | base == 10 || a == 0 = case shortest a of
      Decimal digits size point ->
        (table (\i -> primConvert (digits `quot` powerOfTen (size - 1 - i) `rem` 10)) size, point)
  | otherwise = (go (abs (toRational a) / unit) (below / unit) (above / unit), places)
  where
    (m, e) = decodeFloat a
    least = fst (floatRange a) - floatDigits a
    above = 2 ^^ (max e least - 1) :: Rational
    below = if e > least && abs m == 2 ^ (floatDigits a - 1) then above / 2 else above
    radix = fromInteger base
    isEnough n = abs (toRational a) + above <= radix ^^ n
    places = until isEnough (+ 1) (until (not . isEnough) (subtract 1) 0) :: Int
    unit = radix ^^ (places - 1)
    go left down up = case properFraction left of
      (digit, part)
        | part < down && (part + up <= 1 || 2 * part < 1) -> [digit]
        | part + up > 1 || part < down -> [digit + 1]
        | otherwise -> digit : go (part * radix) (down * radix) (up * radix)

fromRat :: RealFloat a => Rational -> a
fromRat = fromRational

readFloat :: RealFrac a => String -> [(a, String)]
readFloat s = case scan unspaced of
  Just (numeral@(Scanned m isMore radix power), rest) ->
    let isPlain = not isMore && (radix == 10 || power == 0) && m < primShl 1 63
        floats = Literal (valueOf numeral unspaced) (valueOf numeral unspaced)
     in [(fromLiteral (floats isPlain (primConvert m) power), rest)]
  Nothing -> []
  where
    unspaced = skipSpace s

readInt :: Num a => a -> (Char -> Bool) -> (Char -> Int) -> ReadS a
readInt base isValid value s = case s of
  c : rest | isValid c -> [go (fromIntegral (value c)) rest]
  _ -> []
  where
    go n (c : rest) | isValid c = go (n * base + fromIntegral (value c)) rest
    go n rest = (n, rest)

readDec, readOct, readHex :: (Eq a, Num a) => ReadS a
readDec = readInt 10 isDigit digitValue
readOct = readInt 8 (\c -> digitValue c < 8) digitValue
readHex = readInt 16 (\c -> digitValue c < 16) digitValue

lexDigits :: ReadS String
lexDigits s = [(takeWhile isDigit s, dropWhile isDigit s) | any isDigit (take 1 s)]

readSigned :: Real a => ReadS a -> ReadS a
readSigned readSize = readParen False $ \s ->
  [ (if isNegative then negate n else n, rest)
  | (isNegative, unsigned) <- (False, s) : [(True, t) | Just t <- [symbol "-" s]]
  , (word, rest) <- lex unsigned
  , (n, "") <- readSize word
  ]
