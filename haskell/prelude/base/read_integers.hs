-- Integers from text.

instance Machine a => Read a where
  hasParser ~_ = True
  parseBare _ s = fmap (\(n, rest) -> (primConvert n, rest)) (parseNumber modular s)
  readLine = fmap primConvert (numberLine modular)

instance Read Integer where
  hasParser ~_ = True
  parseBare _ s
    | hasHeap () = fmap (\(n, rest) -> (gathered n, rest)) (parseNumber unbounded s)
    | otherwise = fmap (\(n, rest) -> (exactly n, rest)) (parseNumber checked s)
  readLine = if hasHeap () then fmap gathered (numberLine unbounded) else fmap exactly (numberLine checked)

-- How a number is put together: from its first digit, and then from the base and each later digit.
-- The digits have the number's sign.
data Digits n = Digits (Int -> n) (Int -> Int -> n -> n)

modular :: Digits Int
modular = Digits id (\base digit n -> n * base + digit)

-- The number modulo 2^64, and whether that is exact.
checked :: Digits (Int, Bool)
checked = Digits (, True) $ \base digit (!n, !fits) ->
  let !more = n * base + digit in (more, fits && more `quot` base == n)

-- The latest digits are kept in a word, with the base to their number.
data Gathered = Gathered !Integer !Int !Int

unbounded :: Digits Gathered
unbounded = Digits (Gathered 0 1) $ \base digit so@(Gathered earlier scale latest) ->
  if scale > 0xffffffffffff then Gathered (gathered so) base digit else Gathered earlier (scale * base) (latest * base + digit)

gathered :: Gathered -> Integer
gathered (Gathered earlier scale latest) = earlier * toInteger scale + toInteger latest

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
