-- The classes of numbers that have fractions, and `Ratio`.

infixr 8 **, ^^
infixl 7 /, %, :%

class Num a => Fractional a where
  (/) :: a -> a -> a
  recip :: a -> a
  fromRational :: Rational -> a
  -- These two go round `Rational`, which cannot hold every literal or every float.
  fromLiteral :: Literal -> a
  fromDouble :: Double -> a
  a / b = a * recip b
  recip a = 1 / a
  fromLiteral (Literal _ _ fits digits power)
    | not fits = overflow
    | power >= 0 = fromRational ((digits * 10 ^ power) :% 1)
    | otherwise = fromRational (digits % 10 ^ negate power)
  fromDouble x = fromRational (toRational x)

-- A literal such as `1.5e3`: the nearest floats, and then digits and a power of ten. The flag says
-- whether an `Integer` could hold those digits.
data Literal = Literal Float Double Bool Integer Int

-- What the compiler calls for such a literal, unless its type is a float.
fractionLiteral :: Fractional a => Float -> Double -> Bool -> Integer -> Int -> a
fractionLiteral single double fits digits power = fromLiteral (Literal single double fits digits power)

class (Real a, Fractional a) => RealFrac a where
  properFraction :: Integral b => a -> (b, a)
  truncate, round, ceiling, floor :: Integral b => a -> b
  truncate a = fst (properFraction a)
  round a = case properFraction a of
    (whole, part) ->
      let away = if part < 0 then whole - 1 else whole + 1
          beyondHalf = signum (abs part - 0.5)
       in if
            | beyondHalf == -1 -> whole
            | beyondHalf == 0 -> if even whole then whole else away
            | beyondHalf == 1 -> away
            | otherwise -> error "round default defn: Bad value"
  ceiling a = case properFraction a of (whole, part) -> if part > 0 then whole + 1 else whole
  floor a = case properFraction a of (whole, part) -> if part < 0 then whole - 1 else whole

class Fractional a => Floating a where
  pi :: a
  exp, log, sqrt :: a -> a
  (**), logBase :: a -> a -> a
  sin, cos, tan, asin, acos, atan :: a -> a
  sinh, cosh, tanh, asinh, acosh, atanh :: a -> a
  log1p, expm1, log1pexp, log1mexp :: a -> a
  a ** b = exp (log a * b)
  logBase base a = log a / log base
  sqrt a = a ** 0.5
  tan a = sin a / cos a
  tanh a = sinh a / cosh a
  log1p a = log (1 + a)
  expm1 a = exp a - 1
  log1pexp a = log1p (exp a)
  log1mexp a = log1p (negate (exp a))

class (RealFrac a, Floating a) => RealFloat a where
  floatRadix :: a -> Integer
  floatDigits :: a -> Int
  floatRange :: a -> (Int, Int)
  decodeFloat :: a -> (Integer, Int)
  encodeFloat :: Integer -> Int -> a
  exponent :: a -> Int
  significand :: a -> a
  scaleFloat :: Int -> a -> a
  isNaN, isInfinite, isDenormalized, isNegativeZero, isIEEE :: a -> Bool
  atan2 :: a -> a -> a
  exponent a = case decodeFloat a of (m, e) -> if m == 0 then 0 else e + floatDigits a
  significand a = encodeFloat (fst (decodeFloat a)) (negate (floatDigits a))
  scaleFloat by a
    | by == 0 || a == 0 || isNaN a || isInfinite a = a
    | otherwise = case (decodeFloat a, floatRange a) of
        ((m, e), (low, high)) ->
          let !most = high - low + 4 * floatDigits a in encodeFloat m (e + max (negate most) (min most by))
  atan2 y x
    | x > 0 = atan (y / x)
    | x <= 0 && y < 0 || isNegativeZero y && (x < 0 || isNegativeZero x) = negate (above (negate y))
    | otherwise = above y
    where
      -- Of a point that is neither right of the origin nor below it.
      above v
        | x == 0 && v > 0 = pi / 2
        | x < 0 && v > 0 = pi + atan (v / x)
        | v == 0 && (x < 0 || isNegativeZero x) = pi
        | x == 0 && v == 0 = v
        | otherwise = x + v

realToFrac :: (Real a, Fractional b) => a -> b
realToFrac = toFractional

-- The same for an integer. The two ways agree on a float, and the first is one instruction.
fromWhole :: forall a b. (Integral a, Fractional b) => a -> b
fromWhole a = if isRounded (undefined :: b) then fromIntegral a else fromRational (toRational a)

(^^) :: (Fractional a, Integral b) => a -> b -> a
base ^^ power = if power >= 0 then base ^ power else recip (base ^ negate power)

-- A range of fractions multiplies its step, so that errors do not add up.
fractionsFrom :: Fractional a => a -> [a]
fractionsFrom start = stepsOf (start +)

fractionsFromThen :: Fractional a => a -> a -> [a]
fractionsFromThen start next = stepsOf (\steps -> start + steps * (next - start))

stepsOf :: Num a => (a -> a) -> [a]
stepsOf at = go 0
  where
    go steps = let !a = at steps in a : go (steps + 1)

-- It goes on for half a step past its end.
fractionsFromTo :: (Ord a, Fractional a) => a -> a -> [a]
fractionsFromTo start end = let !past = end + 1 / 2 in takeWhile (<= past) (fractionsFrom start)

fractionsFromThenTo :: (Ord a, Fractional a) => a -> a -> a -> [a]
fractionsFromThenTo start next end = takeWhile isWithin (fractionsFromThen start next)
  where
    !past = end + (next - start) / 2
    isWithin a = if next >= start then a <= past else a >= past

-- In lowest terms, with the sign on the left.
data Ratio a = !a :% !a
  deriving (Eq)

type Rational = Ratio Integer

(%) :: Integral a => a -> a -> Ratio a
a % b = reduced (a * signum b) (abs b)

reduced :: Integral a => a -> a -> Ratio a
reduced a b
  | b == 0 = error "Ratio has zero denominator"
  | otherwise = let !common = gcd a b in (a `quot` common) :% (b `quot` common)

numerator, denominator :: Ratio a -> a
numerator (a :% _) = a
denominator (_ :% b) = b

instance Integral a => Ord (Ratio a) where
  (a :% b) <= (c :% d) = a * d <= c * b
  (a :% b) < (c :% d) = a * d < c * b

instance Integral a => Num (Ratio a) where
  (a :% b) + (c :% d) = reduced (a * d + c * b) (b * d)
  (a :% b) - (c :% d) = reduced (a * d - c * b) (b * d)
  (a :% b) * (c :% d) = reduced (a * c) (b * d)
  negate (a :% b) = negate a :% b
  abs (a :% b) = abs a :% b
  signum (a :% _) = signum a :% 1
  fromInteger a = fromInteger a :% 1

instance Integral a => Fractional (Ratio a) where
  (a :% b) / (c :% d) = (a * d) % (b * c)
  recip (a :% b)
    | a == 0 = error "Ratio has zero denominator"
    | a < 0 = negate b :% negate a
    | otherwise = b :% a
  fromRational (a :% b) = fromInteger a % fromInteger b

instance Integral a => Real (Ratio a) where
  toRational (a :% b) = toInteger a :% toInteger b

instance Integral a => RealFrac (Ratio a) where
  properFraction (a :% b) = case quotRem a b of (whole, part) -> (fromIntegral whole, part :% b)
  round a = case properFraction a of
    (whole, part) ->
      let away = if part < 0 then whole - 1 else whole + 1
       in case compare (abs part) 0.5 of
            LT -> whole
            EQ -> if even whole then whole else away
            GT -> away

instance Integral a => Enum (Ratio a) where
  succ a = a + 1
  pred a = a - 1
  toEnum n = fromIntegral n :% 1
  fromEnum = truncate
  enumFrom = fractionsFrom
  enumFromThen = fractionsFromThen
  enumFromTo = fractionsFromTo
  enumFromThenTo = fractionsFromThenTo

instance Show a => Show (Ratio a) where
  showsPrec d (a :% b) = showParen (d > 7) (showsPrec 8 a . showString " % " . showsPrec 8 b)
  readsAhead ~a = readsAhead (numerator a)

instance (Integral a, Read a) => Read (Ratio a) where
  hasParser ~_ = True
  parseBare d s = parseInfix 7 "%" (%) d s
