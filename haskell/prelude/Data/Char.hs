-- Characters. ASCII is answered directly, and the rest of Unicode from tables.
module Data.Char
  ( Char, isControl, isSpace, isLower, isUpper, isAlpha, isLetter, isAlphaNum, isPrint
  , isDigit, isOctDigit, isHexDigit, isMark, isNumber, isPunctuation, isSymbol, isSeparator
  , isAscii, isLatin1, isAsciiUpper, isAsciiLower, GeneralCategory (..), generalCategory
  , toUpper, toLower, toTitle, digitToInt, intToDigit, ord, chr, showLitChar
  ) where

import Internal.Unicode

data GeneralCategory
  = UppercaseLetter | LowercaseLetter | TitlecaseLetter | ModifierLetter | OtherLetter
  | NonSpacingMark | SpacingCombiningMark | EnclosingMark
  | DecimalNumber | LetterNumber | OtherNumber
  | ConnectorPunctuation | DashPunctuation | OpenPunctuation | ClosePunctuation
  | InitialQuote | FinalQuote | OtherPunctuation
  | MathSymbol | CurrencySymbol | ModifierSymbol | OtherSymbol
  | Space | LineSeparator | ParagraphSeparator
  | Control | Format | Surrogate | PrivateUse | NotAssigned
  deriving (Eq, Ord, Show, Enum, Bounded)

isAscii, isLatin1, isAsciiUpper, isAsciiLower, isOctDigit, isHexDigit, isControl :: Char -> Bool
isAscii c = c < '\x80'
isLatin1 c = c <= '\xff'
isAsciiUpper = within 'A' 'Z'
isAsciiLower = within 'a' 'z'
isOctDigit = within '0' '7'
isHexDigit c = isDigit c || within 'a' 'f' c || within 'A' 'F' c
isControl c = c < ' ' || within '\DEL' '\x9f' c

isUpper, isLower, isAlpha, isLetter, isAlphaNum, isNumber, isMark :: Char -> Bool
isUpper c = if isAscii c then isAsciiUpper c else isCapital (categoryOf c)
isLower c = if isAscii c then isAsciiLower c else categoryOf c == fromEnum LowercaseLetter
isAlpha c = if isAscii c then isAsciiLetter c else among UppercaseLetter OtherLetter c
isLetter = isAlpha
isAlphaNum c = isAlpha c || isNumber c
isNumber c = if isAscii c then isDigit c else among DecimalNumber OtherNumber c
isMark c = not (isAscii c) && among NonSpacingMark EnclosingMark c

isPrint, isPunctuation, isSymbol, isSeparator :: Char -> Bool
isPrint c = if isAscii c then within ' ' '~' c else among UppercaseLetter Space c
isPunctuation c
  | isAscii c = within '!' '~' c && not (isAsciiLetter c || isDigit c || isAsciiSymbol c)
  | otherwise = among ConnectorPunctuation OtherPunctuation c
isSymbol c = if isAscii c then isAsciiSymbol c else among MathSymbol OtherSymbol c
isSeparator c = c >= ' ' && (isSpace c || within '\x2028' '\x2029' c)

isAsciiLetter, isAsciiSymbol :: Char -> Bool
isAsciiLetter c = isAsciiLower c || isAsciiUpper c
isAsciiSymbol c =
  c == '$' || c == '+' || within '<' '>' c || c == '^' || c == '`' || c == '|' || c == '~'

isCapital :: Int -> Bool
isCapital category = category == fromEnum UppercaseLetter || category == fromEnum TitlecaseLetter

within :: Ord a => a -> a -> a -> Bool
within low high a = a >= low && a <= high

among :: GeneralCategory -> GeneralCategory -> Char -> Bool
among low high c = within (fromEnum low) (fromEnum high) (categoryOf c)

generalCategory :: Char -> GeneralCategory
generalCategory c = toEnum (inTables c)

toUpper, toLower, toTitle :: Char -> Char
toUpper c = moved c (if isAsciiLower c then -32 else if isAscii c then 0 else change upperRuns c)
toLower c = moved c (if isAsciiUpper c then 32 else if isAscii c then 0 else change lowerRuns c)
toTitle c = moved (toUpper c) (if isAscii c then 0 else change titleRuns c)

moved :: Char -> Int -> Char
moved c by = primConvert (ord c + by)

digitToInt :: Char -> Int
digitToInt c
  | isDigit c = ord c - ord '0'
  | within 'a' 'f' c = ord c - ord 'a' + 10
  | within 'A' 'F' c = ord c - ord 'A' + 10
  | otherwise = error "Char.digitToInt: not a digit"

intToDigit :: Int -> Char
intToDigit n
  | within 0 9 n = moved '0' n
  | within 10 15 n = moved 'a' (n - 10)
  | otherwise = error "Char.intToDigit: not a digit"

showLitChar :: Char -> ShowS
showLitChar c rest =
  escape '\\' c ++ (if any (runsOn c) (take 1 rest) then "\\&" else "") ++ rest

-- The layout of the tables is described in make_unicode_tables.hs, which writes them.
categoryOf :: Char -> Int
categoryOf c = if assumesAscii () then notAscii else inTables c

inTables :: Char -> Int
inTables c = if kind < 30 then kind else primAnd (kind + ord c) 1
  where
    entry = entryFor categoryRuns c
    kind = go 0 (ord c - startOf entry)
    go at offset
      | at == 36 || offset < size = field at 5 entry
      | otherwise = go (at + 12) (offset - size)
      where
        size = field (at + 5) 7 entry

change :: [Int] -> Char -> Int
change runs c
  | assumesAscii () = notAscii
  | offset >= field 18 22 entry || primAnd offset (field 40 1 entry) /= 0 = 0
  | otherwise = field 0 18 entry - 0x20000
  where
    entry = entryFor runs c
    offset = ord c - startOf entry

-- The last entry that starts at or before a character, or zero.
entryFor :: [Int] -> Char -> Int
entryFor entries c
  | hasHeap () = last (0 : takeWhile (\entry -> startOf entry <= ord c) entries)
  | otherwise = go 0 (length entries) 0
  where
    go low high best
      | low >= high = best
      | startOf entry <= ord c = go (middle + 1) high entry
      | otherwise = go low middle best
      where
        middle = primShr (low + high) 1
        entry = entries !! middle

startOf :: Int -> Int
startOf entry = primShr entry 41

field :: Int -> Int -> Int -> Int
field at size entry = primAnd (primShr entry at) (primShl 1 size - 1)
