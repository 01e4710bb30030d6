-- How `printf` writes one argument.
module Internal.Fields where

import Numeric (showIntAtBase)

data FormatAdjustment = LeftAdjust | ZeroPad

data FormatSign = SignPlus | SignSpace

data FieldFormat = FieldFormat
  { fmtWidth :: Maybe Int
  , fmtPrecision :: Maybe Int
  , fmtAdjust :: Maybe FormatAdjustment
  , fmtSign :: Maybe FormatSign
  , fmtAlternate :: Bool
  , fmtModifiers :: String
  , fmtChar :: Char
  }

type FieldFormatter = FieldFormat -> ShowS

class PrintfArg a where
  formatArg :: a -> FieldFormatter
  -- A program cannot see these two. The first ignores its argument.
  hasModifiers :: a -> Bool
  -- As a width or a precision.
  starred :: a -> Int
  hasModifiers ~_ = False
  starred a = read (formatArg a (FieldFormat Nothing Nothing Nothing Nothing False "" 'd') "")

class IsChar c where
  toChar :: c -> Char
  fromChar :: Char -> c

instance IsChar Char where
  toChar c = c
  fromChar c = c

instance PrintfArg Char where
  formatArg = formatChar
  hasModifiers ~_ = True

instance IsChar c => PrintfArg [c] where
  formatArg = formatString

instance Machine a => PrintfArg a where
  formatArg = formatInt
  hasModifiers ~_ = True
  starred = primConvert

instance PrintfArg Integer where
  formatArg = formatInteger
  hasModifiers ~_ = True
  starred = primConvert

instance Ieee a => PrintfArg a where
  formatArg = formatRealFloat

perror :: String -> a
perror ~message = error ("printf: " ++ message)

errorBadFormat :: Char -> a
errorBadFormat c = perror ("bad formatting char '" ++ c : "'")

errorShortFormat, errorMissingArgument, errorBadArgument :: a
errorShortFormat = perror "formatting string ended prematurely"
errorMissingArgument = perror "argument list ended prematurely"
errorBadArgument = perror "bad argument"

vFmt :: Char -> FieldFormat -> FieldFormat
vFmt c field = if fmtChar field == 'v' then field {fmtChar = c} else field

formatString :: IsChar c => [c] -> FieldFormatter
formatString s field = case fmtChar (vFmt 's' field) of
  's' -> let text = maybe id take (fmtPrecision field) (map toChar s) in padded field 0 "" (length text) text
  c -> errorBadFormat c

formatChar :: Char -> FieldFormatter
formatChar c field = formatWhole (Just 0) False (primConvert c :: Word) (vFmt 'c' field)

formatInt :: (Integral a, Bounded a) => a -> FieldFormatter
formatInt n = formatWhole (Just (fromIntegral (minBound `asTypeOf` n))) (n < 0) (sizeOf n)

formatInteger :: Integer -> FieldFormatter
formatInteger n
  | hasHeap () && abs n > toInteger (maxBound :: Word) = formatWhole Nothing (n < 0) (abs n)
  | otherwise = formatWhole Nothing (n < 0) (sizeOf n)

sizeOf :: Integral a => a -> Word
sizeOf n = if n < 0 then negate (fromIntegral n) else fromIntegral n

-- It takes the least value of the type, if that has one, and then the sign and the size.
formatWhole :: Integral n => Maybe Int -> Bool -> n -> FieldFormatter
formatWhole least isNegative size own = case fmtChar field of
  c | c == 'd' || c == 'i' -> signed field isNegative (digitCount 10 size) (digits 10 False size)
    | c == 'u' -> unsigned 10 ' '
    | c == 'x' || c == 'X' -> unsigned 16 c
    | c == 'o' -> unsigned 8 c
    | c == 'b' -> unsigned 2 c
    | c /= 'c' -> errorBadFormat c
    | isNegative || size > 0x10ffff || hasPrecision || not (null (fmtModifiers field)) -> perror "illegal char conversion"
    | otherwise -> padded field 0 "" 1 [chr (fromIntegral size)]
  where
    hasPrecision = maybe False (\_ -> True) (fmtPrecision own)
    field = vFmt 'd' $ case fmtAdjust own of
      Just ZeroPad | hasPrecision -> own {fmtAdjust = Nothing}
      _ -> own
    digitCount base n = case fmtPrecision field of
      Just 0 | n == 0 -> 0
      wanted -> maybe id max wanted (places base n)
    digits base isUpper n
      | hasPrecision = take (digitCount base n) (replicate (digitCount base n - places base n) '0' ++ numeral base isUpper n)
      | otherwise = numeral base isUpper n
    -- A negative number is taken modulo the size of its type, or of the one that the modifiers name.
    wrapped = case if null (fmtModifiers field) then least else Just (leastFor (fmtModifiers field)) of
      _ | not isNegative -> size
      Just lowest | !modulus <- -2 * primConvert lowest :: Word, lowest < 0, size <= fromIntegral (modulus - 1) + 1 || modulus == 0 ->
        fromIntegral (modulus - fromIntegral size)
      _ -> errorBadArgument
    unsigned base letter =
      let !n = wrapped
          !prefixWidth
            | not (fmtAlternate field) || size == 0 || base == 10 = 0
            | base == 8 = fromEnum (digitCount base n == places base n)
            | otherwise = 2
       in padded field prefixWidth (table (\i -> if i == 0 then '0' else letter) prefixWidth) (digitCount base n) (digits base (letter == 'X') n)

leastFor :: String -> Int
leastFor modifiers = case modifiers of
  'h' : more -> if null more then -0x8000 else -0x80
  ['l'] -> -0x80000000
  _ -> minBound

places :: Integral n => Int -> n -> Int
places base n = length (numeral base False n)

numeral :: Integral n => Int -> Bool -> n -> String
numeral base isUpper n
  | not (isNarrow n) = showIntAtBase (fromIntegral base) digit n ""
  | base == 10 = show bits
  | otherwise = table (\i -> digit (primAnd (base - 1) (primConvert (primShr bits (width * (size - 1 - i)))))) size
  where
    bits = fromIntegral n :: Word
    width = if base == 16 then 4 else if base == 8 then 3 else 1
    size = until (\i -> primShr bits (width * i) == 0) (+ 1) 1
    digit d = primConvert (d + if d < 10 then 48 else if isUpper then 55 else 87)

formatRealFloat :: RealFloat a => a -> FieldFormatter
formatRealFloat a field
  | letter < 'e' || letter > 'g' = errorBadFormat written
  | otherwise = case laidOut notation precision (fmtAlternate field && letter /= 'e') False a of
      layout ->
        let text = characters layout {signWidth = 0}
         in signed field (signWidth layout > 0) (length text) (if written == letter then text else map upper text)
  where
    !written = fmtChar (vFmt 'g' field)
    !letter = primOr written ' '
    notation = if letter == 'e' then Scientific else if letter == 'f' then Fixed else ByMagnitude
    precision = maybe (-1) (max 0) (fmtPrecision field)
    upper c = if c >= 'a' then primSub c ' ' else c

signed :: FieldFormat -> Bool -> Int -> String -> ShowS
signed field isNegative = padded field width (table (\_ -> sign) width)
  where
    !width = if isNegative then 1 else maybe 0 (\_ -> 1) (fmtSign field)
    sign = case fmtSign field of
      _ | isNegative -> '-'
      Just SignPlus -> '+'
      _ -> ' '

-- A prefix and a text, each after its width, which is looked at only if the field has a width.
padded :: FieldFormat -> Int -> String -> Int -> String -> ShowS
padded field prefixWidth prefix ~textWidth text rest = case fmtWidth field of
  Nothing -> prefix ++ text ++ rest
  Just width ->
    let fill c = replicate (width - prefixWidth - textWidth) c
     in case fmtAdjust field of
          Nothing -> fill ' ' ++ prefix ++ text ++ rest
          Just ZeroPad -> prefix ++ fill '0' ++ text ++ rest
          Just LeftAdjust -> prefix ++ text ++ fill ' ' ++ rest
