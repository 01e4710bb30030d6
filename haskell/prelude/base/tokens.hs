-- The tokens of Haskell, in text that a program reads.

skipSpace :: String -> String
skipSpace (c : rest) | isSpace c = skipSpace rest
skipSpace s = s

-- These three give what follows a punctuation mark, a name and an operator.
after :: Char -> String -> Maybe String
after mark s = case skipSpace s of
  c : rest | c == mark -> Just rest
  _ -> Nothing

word, symbol :: String -> String -> Maybe String
word name s = following name (skipSpace s) >>= fmap snd . endOfName ()
symbol name s = following name (skipSpace s) >>= \case
  c : _ | isSymbolic c -> Nothing
  rest -> Just rest

following :: String -> String -> Maybe String
following (wanted : more) s = case s of
  c : rest | c == wanted -> following more rest
  _ -> Nothing
following [] s = Just s

endOfName :: a -> Parser a
endOfName _ (c : _) | continuesName c = Nothing
endOfName a rest = Just (a, rest)

continuesName, isSymbolic :: Char -> Bool
continuesName c = isAsciiLetter (known c) || isDigit c || c == '_' || c == '\''
isSymbolic c = known c `elem` "!#$%&*+./<=>?@\\^|-~:"

isAsciiLetter :: Char -> Bool
isAsciiLetter c = primConvert (primOr (ord c) 32 - 97) < (26 :: Word)

-- Unicode's tables are not in the Prelude.
known :: Char -> Char
known c
  | c > '\x7f' && not (isSpace c) = error "read: a name or an operator meets a character that is not ASCII"
  | otherwise = c

lex :: ReadS String
lex s = case skipSpace s of
  start -> [(take width start, dropCells width start) | Just width <- [tokenWidth start]]

tokenWidth :: String -> Maybe Int
tokenWidth [] = Just 0
tokenWidth s@(c : rest)
  | c == '\'' = fmap snd (characterLiteral s)
  | c == '"' = fmap (+ 1) (stringWidth rest)
  | c `elem` ",;()[]{}`" = Just 1
  | isDigit c = Just (numeralWidth s)
  | isSymbolic c = Just (run isSymbolic s)
  | continuesName c = Just (run continuesName s)
  | otherwise = Nothing

-- How many characters at the start pass the test.
run :: (Char -> Bool) -> String -> Int
run test s = length (takeWhile test s)

numeralWidth :: String -> Int
numeralWidth s = case s of
  '0' : letter : rest | !size <- digits (radixOf letter) rest, size > 0 -> 2 + size
  _ -> withExponent (withFraction (digits 10 s))
  where
    digits radix = run (\c -> digitValue c < radix)
    -- The digits that follow a mark, with the mark, if there are any.
    past mark n t = case digits 10 t of size -> if size == 0 then n else n + mark + size
    withFraction n = case dropCells n s of
      '.' : rest -> past 1 n rest
      _ -> n
    withExponent n = case dropCells n s of
      e : rest@(c : unsigned) | e == 'e' || e == 'E' ->
        if c == '-' || c == '+' then past 2 n unsigned else past 1 n rest
      _ -> n

radixOf :: Char -> Int
radixOf c = if c == 'x' || c == 'X' then 16 else if c == 'o' || c == 'O' then 8 else 0

-- With its width.
characterLiteral :: String -> Maybe (Char, Int)
characterLiteral ('\'' : inside@(first : _))
  | first /= '\'', Just (code, width) <- literalItem inside, code >= 0, '\'' : _ <- dropCells width inside =
      Just (primConvert code, width + 2)
characterLiteral _ = Nothing

-- These two take the text after the opening quote. The width counts the closing one.
stringWidth :: String -> Maybe Int
stringWidth = go 1
  where
    go n ('"' : _) = Just n
    go n s = literalItem s >>= \(_, width) -> go (n + width) (dropCells width s)

stringValue :: String -> String
stringValue ('"' : _) = []
stringValue s = case literalItem s of
  Just (code, width) | code >= 0 -> primConvert code : stringValue (dropCells width s)
  Just (_, width) -> stringValue (dropCells width s)
  Nothing -> []

-- A character's code, or -1 for an escape that stands for none, and the width of its text.
literalItem :: String -> Maybe (Int, Int)
literalItem ('\\' : s@(c : rest))
  | c == '&' = Just (-1, 2)
  | c == '\\' || c == '"' || c == '\'' = Just (ord c, 2)
  | isSpace c, !size <- run isSpace s = case dropCells size s of
      '\\' : _ -> Just (-1, size + 2)
      _ -> Nothing
  | c == '^' = case rest of
      letter : _ | letter >= '@' && letter <= '_' -> Just (ord letter - 64, 3)
      _ -> Nothing
  | isDigit c || radixOf c > 0 = if isDigit c then number 10 0 1 1 s else number (radixOf c) 0 2 2 rest
  | otherwise = fmap named (findInList (\i -> maybe False (\_ -> True) (following (escapeName i) s)) [0 .. 40])
  where
    number radix n start width t = case t of
      d : more | digitValue d < radix -> number radix (min 0x110000 (n * radix + digitValue d)) start (width + 1) more
      _ -> if width > start && n < (0x110000 :: Int) then Just (n, width) else Nothing
    named i = (if i <= 32 then i else if i == 33 then 127 else i - 27, 1 + length (escapeName i))
literalItem ('\\' : _) = Nothing
literalItem (c : _) = Just (ord c, 1)
literalItem [] = Nothing

-- Those of the codes up to 32, then of 127, then the letters for 7 to 13. `SOH` comes before `SO`.
escapeName :: Int -> String
escapeName i = takeWhile (/= ' ') $ take 3 $ drop (3 * i)
  "NULSOHSTXETXEOTENQACKBELBS HT LF VT FF CR SO SI DLEDC1DC2DC3DC4NAKSYNETBCANEM SUBESCFS GS RS US \
  \SP DELa  b  t  n  v  f  r"
