-- Floats from text, correctly rounded however many digits there are.

instance Ieee a => Read a where
  hasParser ~_ = True
  parseBare _ s = case signed s of
    (sign, 'N' : 'a' : 'N' : rest) -> endOfName (sign * (0 / 0)) rest
    (sign, 'I' : rest) -> following "nfinity" rest >>= endOfName (sign * infinity)
    (sign, unsigned) -> fmap (\(numeral, rest) -> (sign * valueOf numeral unsigned, rest)) (scan unsigned)
    where
      signed ('-' : rest) = (-1, skipSpace rest)
      signed unsigned = (1, unsigned)

-- The leading digits of a numeral, as many as a word takes; whether any later one is not zero; the
-- radix; and the power of that which the digits are to be multiplied by.
data Scanned = Scanned !Word !Bool !Int !Int

digitValue :: Char -> Int
digitValue c
  | isDigit c = ord c - 48
  | !letter <- primOr (ord c) 32, letter >= 97 && letter <= 102 = letter - 87
  | otherwise = 16

-- A numeral with no sign, as Haskell writes one.
scan :: Parser Scanned
scan s = case s of
  '0' : letter : rest@(c : _) | !radix <- radixOf letter, digitValue c < radix -> Just (from radix rest)
  c : _ | isDigit c -> Just (from 10 s)
  _ -> Nothing
  where
    from radix = digits False (Scanned 0 False radix 0)
    digits :: Bool -> Scanned -> String -> (Scanned, String)
    digits isFraction n@(Scanned m isMore radix power) (c : rest)
      | !value <- digitValue c, value < radix =
          let !lower = if isFraction then power - 1 else power
           in if m < powerOfTen 18
                then digits isFraction (Scanned (m * primConvert radix + primConvert value) False radix lower) rest
                else digits isFraction (Scanned m (isMore || value /= 0) radix (lower + 1)) rest
      | radix == 10, c == '.' && not isFraction, d : _ <- rest, isDigit d = digits True n rest
      | radix == 10, c == 'e' || c == 'E', (isNegative, unsigned@(d : _)) <- sign rest, isDigit d =
          case size 0 unsigned of (by, end) -> (raised isNegative by n, end)
    digits _ n rest = (n, rest)
    sign (c : rest) | c == '-' || c == '+' = (c == '-', rest)
    sign unsigned = (False, unsigned)
    size :: Word -> String -> (Word, String)
    size !n (c : rest) | isDigit c = size (if n > powerOfTen 18 then maxBound else 10 * n + primConvert c - 48) rest
    size n rest = (n, rest)
    -- As in GHC, an exponent that is no `Int` gives infinity, whatever its sign.
    raised isNegative by (Scanned m isMore radix power)
      | by > (if isNegative then primShl 1 63 else primShl 1 63 - 1) = Scanned 1 False radix maxBound
      | !most <- primConvert (min by (primShl 1 62)) =
          Scanned m isMore radix (if isNegative then power - most else power + most)

-- The string starts with the numeral. It is read again only if the leading digits do not decide.
valueOf :: Ieee a => Scanned -> String -> a
valueOf (Scanned m isMore radix power) s
  | radix /= 10 = rounded m isMore (power * if radix == 8 then 3 else 4)
  | m == 0 || power < -345 = 0
  | power > 310 = infinity
  | not isMore || below == timesTens (m + 1) = below
  | otherwise = case unpacked below of
      (size, e) -> case compareDigits (2 * size + 1) (e - 1) (-18 - power) s of
        order | order == LT || order == EQ && even size -> below
        _ -> fromBits (toBits below + 1)
  where
    below = timesTens m
    -- It makes the product about 2^62. 217706 / 2^16 is log2 10.
    timesTens n =
      let !twos = 62 - bitLength n - primShr (power * 217706) 16
       in case scaled n twos power of Floor product isInexact -> rounded product isInexact (negate twos)

-- Compares a numeral with m × 2^e, 16 digits at a time. Its first digit that is not zero stands for
-- 10^(-tens). The two differ by little, so their low 64 bits show which is greater.
compareDigits :: Word -> Int -> Int -> String -> Ordering
compareDigits m e tens = go 0 0
  where
    -- The digits so far, modulo 2^64, and how many they are.
    go :: Word -> Int -> String -> Ordering
    go !own !count s = case s of
      c : rest | c == '.' || c == '0' && count == 0 -> go own count rest
      _ | !isLast <- not (any isDigit (take 1 s)) ->
        let next = case s of
              c : rest -> go (10 * own + primConvert c - 48) (count + 1) rest
              [] -> EQ
         in if not isLast && (count == 0 || primAnd count 15 /= 0)
              then next
              else case scaled m e (tens + count - 1) of
                Floor other isMore
                  | own /= other -> if primConvert (own - other) < (0 :: Int) then LT else GT
                  | isMore -> if isLast then LT else next
                  | otherwise -> if any (> '0') (takeWhile (\c -> isDigit c || c == '.') s) then GT else EQ
