-- `show`, to the byte as GHC has it.

type ShowS = String -> String

class Show a where
  showsPrec :: Int -> a -> ShowS
  show :: a -> String
  showList :: [a] -> ShowS
  -- Here so that a number can be printed with no text in between.
  printLine :: a -> World -> World
  -- Whether the program's own `showsPrec` is given the text that follows, which it may look at or
  -- change. It ignores its argument.
  readsAhead :: a -> Bool
  showsPrec _ a rest = show a ++ rest
  show a = showsPrec 0 a ""
  showList xs rest
    | hasHeap () || readsAhead (elementOf xs) = showsEach xs rest
    | otherwise = Lazy (Bracketed '[' ',' ']' (map (\x -> showsPrec 0 x "") xs)) ++ rest
  printLine a w = primWriteByte 10 (writeText (show a) w)
  readsAhead ~_ = False

-- A list, with each element given all the text that follows it.
showsEach :: Show a => [a] -> ShowS
showsEach list rest = case list of
  [] -> "[]" ++ rest
  x : xs -> '[' : showsPrec 0 x (later xs)
  where
    -- The append puts off looking at the list.
    later ~xs = [] ++ case xs of
      [] -> ']' : rest
      y : ys -> ',' : showsPrec 0 y (later ys)

-- A field of a recursive type. Passing it the rest would make that grow with the value's depth.
showsApart :: Show a => Int -> a -> ShowS
showsApart d a ~rest
  | hasHeap () || readsAhead a = showsPrec d a rest
  | otherwise = showsPrec d a "" ++ rest

shows :: Show a => a -> ShowS
shows = showsPrec 0

showChar :: Char -> ShowS
showChar c rest = c : rest

showString :: String -> ShowS
showString = (++)

showParen :: Bool -> ShowS -> ShowS
showParen needed body rest = ['(' | needed] ++ body ([')' | needed] ++ rest)

-- Literals that are chosen this way are one producer, where a branch around `++` would make two.
textIf :: Bool -> String -> String -> String
textIf condition yes no = if condition then yes else no

instance Show a => Show [a] where
  showsPrec _ = showList
  readsAhead ~xs = readsAhead (elementOf xs)

instance Machine a => Show a where
  showsPrec !d n rest = showMachine d n ++ rest
  show n = showMachine 0 n
  printLine = primPrint

instance Show Integer where
  showsPrec !d n rest
    | hasHeap () = showsOnHeap d n rest
    | otherwise = showNumber d (n < 0) (primConvert n) ++ rest
  show n = if hasHeap () then showsOnHeap 0 n "" else showNumber 0 (n < 0) (primConvert n)
  printLine n w
    | hasHeap () && toInteger (primConvert n :: Int) /= n = writeText (showsOnHeap 0 n "\n") w
    | otherwise = primPrint n w

showMachine :: Machine a => Int -> a -> String
showMachine d n
  | widthOf n <= 16 = showShort d (n < 0) (primConvert n)
  | otherwise = showNumber d (n < 0) (primConvert n)

-- Of at most 16 bits. A small processor shows it with no arithmetic of 64.
showShort :: Int -> Bool -> Word16 -> String
showShort d isNegative bits = Lazy (ShortNumeral (signed (digits size last)))
  where
    size = if isNegative then negate bits else bits
    hasBrackets = isNegative && d > 6
    last = if hasBrackets then 2 else 0
    signed codes
      | hasBrackets = primShl codes 8 + 0x31
      | isNegative = primShl codes 4 + 3
      | otherwise = codes
    digits n after =
      let !more = primShl after 4 + primConvert (6 + n `rem` 10)
       in if n < 10 then more else digits (n `quot` 10) more

-- Four bits for each character that is left, the next one lowest: 1 and 2 for the brackets, 3 for
-- the minus, and from 6 on for the digits.
data ShortNumeral a = ShortNumeral Word32

shortNumeralAt :: Word32 -> a
shortNumeralAt codes = let !code = primAnd codes 15 in primConvert (code + if code < 3 then 39 else 42)

instance Producer ShortNumeral where
  pull (ShortNumeral codes)
    | codes == 0 = []
    | otherwise = let !rest = primShr codes 4 in shortNumeralAt codes : Lazy (ShortNumeral rest)
  push k first (ShortNumeral whole) = go first whole
    where
      go s codes
        | codes == 0 = Next s
        | otherwise = case k s (shortNumeralAt codes) of
            Next s' -> go s' (primShr codes 4)
            Stop r -> Stop r

showNumber :: Int -> Bool -> Word -> String
showNumber d isNegative bits = Lazy (signed (digits size last))
  where
    size = if isNegative then negate bits else bits
    hasBrackets = isNegative && d > 6
    last = if hasBrackets then prepend ')' (Numeral 0 0 0) else Numeral 0 0 0
    signed numeral
      | hasBrackets = prepend '(' (prepend '-' numeral)
      | isNegative = prepend '-' numeral
      | otherwise = numeral
    digits n after =
      let !more = prepend (primConvert (48 + n `rem` 10)) after
       in if n < 10 then more else digits (n `quot` 10) more

-- How many characters are left of a number, and those in two words, the next one lowest. Each is
-- five bits that count from '('. The second word has the last twelve, if there are more than that.
data Numeral a = Numeral Int Word Word

prepend :: Char -> Numeral a -> Numeral a
prepend c (Numeral size low high)
  | size == 12 = Numeral 13 code low
  | otherwise = Numeral (size + 1) (primShl low 5 + code) high
  where
    code = primConvert c - 40

firstOfNumeral :: Numeral a -> a
firstOfNumeral (Numeral _ low _) = primConvert (40 + primAnd low 31)

restOfNumeral :: Numeral a -> Numeral a
restOfNumeral (Numeral size low high) =
  let !next = if size == 13 then high else primShr low 5 in Numeral (size - 1) next high

instance Producer Numeral where
  pull numeral
    | count numeral == 0 = []
    | otherwise = let !rest = restOfNumeral numeral in firstOfNumeral numeral : Lazy rest
  push k = go
    where
      go s numeral
        | count numeral == 0 = Next s
        | otherwise = case k s (firstOfNumeral numeral) of
            Next s' -> go s' (restOfNumeral numeral)
            Stop r -> Stop r
  count (Numeral size _ _) = size

instance Show Char where
  showsPrec _ !c rest = '\'' : escape '\'' c ++ '\'' : rest
  showList s rest = '"' : concat (accumulate quoted 'a' s) ++ '"' : rest
    where
      quoted before c =
        let !gap = if runsOn before c then 2 else 0
            at i = if i < gap then (if i == 0 then '\\' else '&') else escapeAt '"' c (i - gap)
         in (c, table at (gap + escapeLength '"' c))

-- Whether the second character would be read as part of the escape for the first.
runsOn :: Char -> Char -> Bool
runsOn before c = (before > '\DEL' && isDigit c) || (before == '\SO' && c == 'H')

-- A character as it is written between two of `quote`.
escape :: Char -> Char -> String
escape quote c = table (escapeAt quote c) (escapeLength quote c)

escapeLength :: Char -> Char -> Int
escapeLength quote c
  | c > '\DEL' = 1 + length (show (ord c))
  | c == '\DEL' = 4
  | c == quote || c == '\\' = 2
  | c >= ' ' = 1
  | otherwise = 1 + length (filter (/= ' ') (take 3 (drop (3 * ord c) controlNames)))

escapeAt :: Char -> Char -> Int -> Char
escapeAt quote c i
  | i == 0 = if c >= ' ' && c < '\DEL' && c /= quote then c else '\\'
  | c > '\DEL' = show (ord c) !! (i - 1)
  | c >= ' ' && c < '\DEL' = c
  | otherwise = controlNames !! (3 * min 32 (ord c) + i - 1)

-- Three columns for each character below the space, and then for DEL.
controlNames :: String
controlNames =
  "NULSOHSTXETXEOTENQACKa  b  t  n  v  f  r  SO SI \
  \DLEDC1DC2DC3DC4NAKSYNETBCANEM SUBESCFS GS RS US DEL"
