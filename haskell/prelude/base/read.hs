-- Lines, and the values in them. A parser takes a string, and gives a value and the rest.

getLine :: IO String
getLine = getLineUpTo 65536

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
  parseBare s = fmap (\((n, _), rest) -> (primConvert n, rest)) (parseNumber s)
  readLine = fmap (primConvert . fst) numberLine

instance Read Integer where
  parseBare s = fmap (\(n, rest) -> (exactly n, rest)) (parseNumber s)
  readLine = fmap exactly numberLine

exactly :: (Int, Bool) -> Integer
exactly (n, fits) = if fits then primConvert n else overflow

-- Gives the number modulo 2^64, and whether that is exact.
parseNumber :: Parser (Int, Bool)
parseNumber s = case signed s of
  (sign, c : rest) | isDigit c -> digits sign 10 (c == '0') (sign * (ord c - 48)) True rest
  _ -> Nothing
  where
    signed :: String -> (Int, String)
    signed ('-' : rest) = (-1, skipSpace rest)
    signed unsigned = (1, unsigned)

    -- Only a first zero can start `0x` or `0o`. Each look at the string is more code, so there are few.
    digits :: Int -> Int -> Bool -> Int -> Bool -> Parser (Int, Bool)
    digits sign base isPrefix n fits (c : rest)
      | !value <- digit c, value < base =
          let !more = n * base + sign * value
           in digits sign base False more (fits && more `quot` base == n) rest
      | base == 10, d : after <- rest =
          let !letter = primOr (ord c) 32
              !radix = if letter == ord 'x' then 16 else if letter == ord 'o' then 8 else 0
              !isExponent = letter == ord 'e'
              isFraction
                | isExponent && (d == '-' || d == '+') = case after of
                    e : _ -> isDigit e
                    [] -> False
                | otherwise = (isExponent || c == '.') && isDigit d
           in if
                | isPrefix && digit d < radix -> digits sign radix False 0 True rest
                | isFraction -> Nothing
                | otherwise -> Just ((n, fits), c : rest)
    digits _ _ _ n fits rest = Just ((n, fits), rest)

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

-- Reads a whole line that holds one decimal number. Any other line is an error, as in GHC. It gives
-- the number modulo 2^64, and whether that is exact.
numberLine :: IO (Int, Bool)
numberLine = go 0 1 0 True
  where
    -- The place is 0 before the digits, 1 among them and 2 after them.
    go :: Word8 -> Int -> Int -> Bool -> IO (Int, Bool)
    go place sign n fits = do
      ended <- isEOF
      b <- if ended && place > 0 then pure 10 else IO primReadByte
      let !digit = b - 48
          !more = n * 10 + sign * primConvert digit
      if
        | digit < 10 && place < 2 -> go 1 sign more (fits && more `quot` 10 == n)
        | b == 10 && place > 0 -> pure (n, fits)
        | b == 45 && place == 0 && sign > 0 -> go 0 (-1) n fits
        | b == 32 || (b - 9 < 5 && b /= 10) -> go (if place > 0 then 2 else 0) sign n fits
        | otherwise -> error "Prelude.readIO: no parse"
