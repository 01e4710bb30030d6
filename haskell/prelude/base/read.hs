-- Lines, and the values in them. A parser takes a string, and gives a value and the rest.

getLine :: IO String
getLine = if hasHeap () then lineOnHeap else getLineUpTo 65536

-- A line of more than this many characters traps. The number must be known at compile time.
getLineUpTo :: Int -> IO String
getLineUpTo longest = IO (primNewArray longest) >>= go 0
  where
    go :: Int -> Array Char -> IO String
    go n line = do
      ended <- isEOF
      c <- if ended && n > 0 then pure '\n' else getChar
      if
        | c == '\n' -> case primFreeze line of (frozen, size) -> pure (table (primAt frozen) size)
        | n == longest -> error "the line is too long: `getLineUpTo` can take a longer one"
        | otherwise -> go (n + 1) (primPush line c)

type Parser a = String -> Maybe (a, String)

class Read a where
  -- With no parentheses round it, and no space before it.
  parseBare :: Parser a
  readLine :: IO a
  readLine = getLine >>= readIO

read :: Read a => String -> a
read s = maybe (error "Prelude.read: no parse") id (readMaybe s)

readIO :: Read a => String -> IO a
readIO s = maybe (error "Prelude.readIO: no parse") pure (readMaybe s)

readLn :: Read a => IO a
readLn = readLine

reads :: Read a => String -> [(a, String)]
reads s = maybe [] (: []) (parse s)

readMaybe :: Read a => String -> Maybe a
readMaybe s = parse s >>= \(a, rest) -> if all isSpace rest then Just a else Nothing

parse :: Read a => Parser a
parse = opening 0
  where
    opening :: Read a => Int -> Parser a
    opening depth s = case skipSpace s of
      start -> case parseBare start of
        Just (a, rest) -> closing depth a rest
        Nothing -> case start of
          '(' : rest -> opening (depth + 1) rest
          _ -> Nothing
    closing :: Int -> a -> Parser a
    closing 0 a s = Just (a, s)
    closing depth a s = after ')' s >>= closing (depth - 1) a

skipSpace :: String -> String
skipSpace (c : rest) | isSpace c = skipSpace rest
skipSpace s = s

-- What follows a punctuation mark.
after :: Char -> String -> Maybe String
after mark s = case skipSpace s of
  c : rest | c == mark -> Just rest
  _ -> Nothing

instance Machine a => Read a where
  parseBare s = fmap (\(n, rest) -> (primConvert n, rest)) (parseNumber modular s)
  readLine = fmap primConvert (numberLine modular)

instance Read Integer where
  parseBare s
    | hasHeap () = parseNumber unbounded s
    | otherwise = fmap (\(n, rest) -> (exactly n, rest)) (parseNumber checked s)
  readLine = if hasHeap () then numberLine unbounded else fmap exactly (numberLine checked)

-- How a number is put together: from its first digit, and then from the base and each later digit.
-- The digits have the number's sign.
data Digits n = Digits (Int -> n) (Int -> Int -> n -> n)

modular :: Digits Int
modular = Digits id (\base digit n -> n * base + digit)

-- The number modulo 2^64, and whether that is exact.
checked :: Digits (Int, Bool)
checked = Digits (, True) $ \base digit (!n, !fits) ->
  let !more = n * base + digit in (more, fits && more `quot` base == n)

unbounded :: Digits Integer
unbounded = Digits toInteger (\base digit n -> n * toInteger base + toInteger digit)

exactly :: (Int, Bool) -> Integer
exactly (n, fits) = if fits then primConvert n else overflow

parseNumber :: Digits n -> Parser n
parseNumber (Digits first append) s = case signed s of
  (sign, c : rest) | isDigit c -> digits sign 10 (c == '0') (first (sign * (ord c - 48))) rest
  _ -> Nothing
  where
    signed :: String -> (Int, String)
    signed ('-' : rest) = (-1, skipSpace rest)
    signed unsigned = (1, unsigned)

    -- Only a first zero can start `0x` or `0o`. Each look at the string is more code, so there are few.
    digits sign base isPrefix n (c : rest)
      | !value <- digit c, value < base =
          let !more = append base (sign * value) n in digits sign base False more rest
      | base == 10, !letter <- primOr (ord c) 32, c == '.' || c > '@', d : after <- rest =
          let !radix = if letter == ord 'x' then 16 else if letter == ord 'o' then 8 else 0
              !isExponent = letter == ord 'e'
              isFraction
                | isExponent && (d == '-' || d == '+') = case after of
                    e : _ -> isDigit e
                    [] -> False
                | otherwise = (isExponent || c == '.') && isDigit d
           in if
                | isPrefix && digit d < radix -> digits sign radix False (first 0) rest
                | isFraction -> Nothing
                | otherwise -> Just (n, c : rest)
    digits _ _ _ n rest = Just (n, rest)

    digit :: Char -> Int
    digit c
      | c >= '0' && c <= '9' = ord c - 48
      | c >= 'a' && c <= 'f' = ord c - 87
      | c >= 'A' && c <= 'F' = ord c - 55
      | otherwise = 16

instance Read Bool where
  parseBare ('T' : 'r' : 'u' : 'e' : rest) = endOfName True rest
  parseBare ('F' : 'a' : 'l' : 's' : 'e' : rest) = endOfName False rest
  parseBare _ = Nothing

endOfName :: a -> Parser a
endOfName _ (c : _)
  | c > '\x7f' && not (isSpace c) = error "read: a name is followed by a letter that is not ASCII"
  | c == '_' || c == '\'' || (c >= '0' && c <= '9') || primOr (ord c) 32 - 97 `within` 26 = Nothing
  where
    infix 4 `within`
    within :: Int -> Int -> Bool
    within i n = i >= 0 && i < n
endOfName a rest = Just (a, rest)

instance Read () where
  parseBare s = fmap ((),) (after '(' s >>= after ')')

instance (Read a, Read b) => Read (a, b) where
  parseBare s = do
    (a, afterA) <- after '(' s >>= parse
    (b, afterB) <- after ',' afterA >>= parse
    fmap ((a, b),) (after ')' afterB)

instance (Read a, Read b, Read c) => Read (a, b, c) where
  parseBare s = do
    (a, afterA) <- after '(' s >>= parse
    (b, afterB) <- after ',' afterA >>= parse
    (c, afterC) <- after ',' afterB >>= parse
    fmap ((a, b, c),) (after ')' afterC)

-- The text is checked to its end first, and the elements are read from it again when they are used.
instance Read a => Read [a] where
  parseBare s = after '[' s >>= \first ->
    fmap (elements first,) (maybe (end first) Just (after ']' first))
    where
      end :: String -> Maybe String
      end t = (parse t :: Maybe (a, String)) >>= \(_, rest) -> case skipSpace rest of
        ',' : more -> end more
        ']' : more -> Just more
        _ -> Nothing
      elements :: String -> [a]
      elements t = case parse t of
        Just (a, rest) -> a : maybe [] elements (after ',' rest)
        Nothing -> []

-- `getLine >>= readIO` for a number, with no buffer for the line. It looks at bytes, and counts its
-- place in the line with a number, because every program that reads one has this code.
numberLine :: Digits n -> IO n
numberLine (Digits first append) = go start (0 :: Int) 1 10 (first 0)
  where
    start, afterSign, afterRadix, afterZero, amongDigits, afterNumber :: Word8
    start = 0
    afterSign = 1
    afterRadix = 2
    -- From here on, the line has a number.
    afterZero = 3
    amongDigits = 4
    afterNumber = 5
    go place !open sign base !n = do
      ended <- isEOF
      b <- if ended && place > start then pure 10 else byteOrSpace
      let !letter = primOr b 32
          !value = primConvert (if b - 48 < 10 then b - 48 else if b > 64 then letter - 87 else 99)
      if
        | value < base && place < afterNumber && letter /= 96 ->
            let !next = if place <= afterSign && value == 0 then afterZero else amongDigits
             in go next open sign base (append base (sign * value) n)
        | b == 10 -> if place >= afterZero && open == 0 then pure n else noParse
        | b == 45 && place == start -> go afterSign open (-1) base n
        | b == 40 && place == start -> go start (open + 1) sign base n
        | b == 41 && place >= afterZero && open > 0 -> go afterNumber (open - 1) sign base n
        | place == afterZero && (letter == 120 || letter == 111) ->
            go afterRadix open sign (if letter == 120 then 16 else 8) n
        | (b == 32 || b - 9 < 5) && place /= afterRadix ->
            go (if place >= afterZero then afterNumber else place) open sign base n
        | otherwise -> noParse
    noParse = error "Prelude.readIO: no parse"

-- The next byte, but 32 for the UTF-8 of a space that is not ASCII, and 0 for any other such text.
byteOrSpace :: IO Word8
byteOrSpace = IO primReadByte >>= \b -> if b < 0x80 then pure b else wide (primConvert b)
  where
    wide :: Word32 -> IO Word8
    wide bytes
      | bytes < 0x10000 && bytes /= 0xc2a0 =
          IO primReadByte >>= \b -> wide (primShl bytes 8 + primConvert b)
      | otherwise = pure (if isWideSpace bytes then 32 else 0)
    isWideSpace n =
      n == 0xc2a0 || n == 0xe19a80 || n - 0xe28080 <= 10 || n == 0xe280af || n == 0xe2819f
        || n == 0xe38080
