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
  parseBare s = fmap (\((n, _), rest) -> (primConvert n, rest)) (parseNumber wrapping s)
  readLine = fmap (primConvert . fst) (numberLine wrapping)

instance Read Integer where
  parseBare s
    | hasHeap () = parseNumber unbounded s
    | otherwise = fmap (\(n, rest) -> (exactly n, rest)) (parseNumber wrapping s)
  readLine = if hasHeap () then numberLine unbounded else fmap exactly (numberLine wrapping)

-- How a number is put together: from its first digit, and then from the base and each later digit.
-- The digits have the number's sign.
data Digits n = Digits (Int -> n) (Int -> Int -> n -> n)

-- The number modulo 2^64, and whether that is exact.
wrapping :: Digits (Int, Bool)
wrapping = Digits (, True) $ \base digit (!n, !fits) ->
  let !more = n * base + digit in (more, fits && more `quot` base == n)

unbounded :: Digits Integer
unbounded = Digits toInteger (\base digit n -> n * toInteger base + toInteger digit)

exactly :: (Int, Bool) -> Integer
exactly (n, fits) = if fits then primConvert n else overflow

-- The value of a hexadecimal digit, or 16.
digitValue :: Char -> Int
digitValue c
  | c >= '0' && c <= '9' = ord c - 48
  | c >= 'a' && c <= 'f' = ord c - 87
  | c >= 'A' && c <= 'F' = ord c - 55
  | otherwise = 16

-- The base that a letter stands for after a first zero, or 0.
radixOf :: Char -> Int
radixOf c = let !letter = primOr (ord c) 32 in
  if letter == ord 'x' then 16 else if letter == ord 'o' then 8 else 0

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
      | !value <- digitValue c, value < base =
          let !more = append base (sign * value) n in digits sign base False more rest
      | base == 10, d : after <- rest =
          let !radix = radixOf c
              !isExponent = primOr (ord c) 32 == ord 'e'
              isFraction
                | isExponent && (d == '-' || d == '+') = case after of
                    e : _ -> isDigit e
                    [] -> False
                | otherwise = (isExponent || c == '.') && isDigit d
           in if
                | isPrefix && digitValue d < radix -> digits sign radix False (first 0) rest
                | isFraction -> Nothing
                | otherwise -> Just (n, c : rest)
    digits _ _ _ n rest = Just (n, rest)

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

-- Where `numberLine` is in the line.
data Place = BeforeNumber | AfterZero | AfterRadix | AmongDigits | AfterNumber deriving (Eq)

-- `getLine >>= readIO` for a number, with no buffer for the line.
numberLine :: Digits n -> IO n
numberLine (Digits first append) = go BeforeNumber (0 :: Int) 1 10 (first 0)
  where
    go place !open sign base !n = do
      ended <- isEOF
      c <- if ended && place /= BeforeNumber then pure '\n' else getChar
      let !value = digitValue c
          !mayOpen = place == BeforeNumber && sign > 0
          !hasDigits = place /= BeforeNumber && place /= AfterRadix
      if
        | value < base && place /= AfterNumber ->
            let !next = if place == BeforeNumber && value == 0 then AfterZero else AmongDigits
             in go next open sign base (append base (sign * value) n)
        | c == '\n' -> if hasDigits && open == 0 then pure n else noParse
        | c == '-' && mayOpen -> go place open (-1) base n
        | c == '(' && mayOpen -> go place (open + 1) sign base n
        | c == ')' && hasDigits && open > 0 -> go AfterNumber (open - 1) sign base n
        | place == AfterZero && radixOf c > 0 -> go AfterRadix open sign (radixOf c) n
        | isSpace c && place /= AfterRadix ->
            go (if hasDigits then AfterNumber else place) open sign base n
        | otherwise -> noParse
    noParse = error "Prelude.readIO: no parse"
