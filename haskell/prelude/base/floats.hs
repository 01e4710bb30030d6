-- `Float` and `Double`.

class (RealFloat a, Show a) => Ieee a where
  -- These never look at their argument. The second is the exponent of the least positive value.
  fractionBits, leastExponent :: a -> Int
  toBits :: a -> Word
  fromBits :: Word -> a
  -- From a float, or from an integer of at most 64 bits.
  nearest :: b -> a
  ofItsType :: Float -> Double -> a

instance Ieee Float where
  fractionBits ~_ = 23
  leastExponent ~_ = -149
  toBits a = primConvert (primFloatToBits a)
  fromBits bits = primFloatFromBits (primConvert bits)
  nearest = primToFloat
  ofItsType single _ = single

instance Ieee Double where
  fractionBits ~_ = 52
  leastExponent ~_ = -1074
  toBits = primDoubleToBits
  fromBits = primDoubleFromBits
  nearest = primToDouble
  ofItsType _ double = double

infinity :: Ieee a => a
infinity = 1 / 0

-- Of a size: `m` and `e` such that it is m × 2^e, where `e` is no less than `leastExponent`.
unpacked :: Ieee a => a -> (Word, Int)
unpacked a = (bits - primShl (primConvert above) (fractionBits a), leastExponent a + above)
  where
    !bits = toBits (abs a)
    !above = max 0 (primConvert (primShr bits (fractionBits a)) - 1)

bitLength :: Word -> Int
bitLength = go 0 32
  where
    go :: Int -> Int -> Word -> Int
    go !found step n
      | step == 0 = found + primConvert n
      | primShr n step == 0 = go found (primShr step 1) n
      | otherwise = go (found + step) (primShr step 1) (primShr n step)

-- The float that is nearest to m × 2^e, or to a little more than that if the flag says so. With the
-- flag, `m` must have more bits than the float has.
rounded :: forall a. Ieee a => Word -> Bool -> Int -> a
rounded m isMore e
  | m == 0 || dropped > 64 = 0
  | above > 2047 = infinity
  | otherwise = fromBits (min (toBits (infinity :: a)) (primShl (primConvert above) width + kept))
  where
    !width = fractionBits (0 :: a)
    !dropped = max (bitLength m - 1 - width) (leastExponent (0 :: a) - e)
    !above = e + dropped - leastExponent (0 :: a)
    kept
      | dropped <= 0 = primShl m (negate dropped)
      | otherwise =
          let !whole = primShr m dropped
              !part = primShl m (64 - dropped)
              !half = primShl 1 63
           in if part > half || part == half && (isMore || odd whole) then whole + 1 else whole

-- The float that is nearest to the quotient of two positive numbers. No step overflows.
quotient :: Ieee a => Integer -> Integer -> a
quotient a b
  | hasHeap () && a `quot` b > toInteger (maxBound :: Int) = scaleFloat 1 (quotient a (2 * b))
  | otherwise = go (primConvert (a `quot` b)) (a `rem` b) 0
  where
    go m left e
      | m >= primShl 1 62 = rounded m (left /= 0) e
      | left >= b - left = go (2 * m + 1) (left - (b - left)) (e - 1)
      | otherwise = go (2 * m) (2 * left) (e - 1)

-- Rounds to a whole number. `step` is given the part before the point and the part after it.
wholly :: (Ieee a, Num b) => (Int -> a -> Int) -> a -> b
wholly step a
  | a >= negate limit && a < limit = let !n = primTruncate a in fromMachine (n + step n (a - nearest n))
  | otherwise = case unpacked a of (m, e) -> fromScaled (signedAs a m) e
  where
    limit = 9223372036854775808

signedAs :: Ieee a => a -> Word -> Int
signedAs a m = if a < 0 then negate (primConvert m) else primConvert m

instance Ieee a => Eq a where
  (==) = primFloatEq
  (/=) = primFloatNe

instance Ieee a => Ord a where
  compare a b = if primFloatLt a b then LT else if primFloatEq a b then EQ else GT
  (<) = primFloatLt
  (<=) = primFloatLe
  (>) = primFloatGt
  (>=) = primFloatGe

instance Ieee a => Num a where
  (+) = primFloatAdd
  (-) = primFloatSub
  (*) = primFloatMul
  negate = primFloatNeg
  abs = primFloatAbs
  signum a = if a > 0 then 1 else if a < 0 then -1 else a
  fromInteger n
    | hasHeap () && toInteger (primConvert n :: Int) /= n = fromRational (n :% 1)
    | otherwise = nearest (primConvert n :: Int)
  fromMachine = nearest
  isRounded ~_ = True

instance Ieee a => Real a where
  toRational a
    | m == 0 = 0
    | e >= 0 = (m * 2 ^ e) :% 1
    | otherwise = halved m (negate e)
    where
      (m, e) = decodeFloat a
      halved n times = if times > 0 && even n then halved (n `quot` 2) (times - 1) else n :% 2 ^ times
  toFractional a = fromDouble (nearest a)

instance Ieee a => Fractional a where
  (/) = primFloatDiv
  fromRational (a :% b)
    | b == 1 && toInteger (primConvert a :: Int) == a = nearest (primConvert a :: Int)
    | a < 0 = negate (quotient (negate a) b)
    | otherwise = quotient a b
  fromLiteral (Literal single double _ _ _) = ofItsType single double
  fromDouble = nearest

instance Ieee a => RealFrac a where
  properFraction a =
    (truncate a, if abs a < 9007199254740992 then a - nearest (primTruncate a) + 0 else 0)
  truncate = wholly (\_ _ -> 0)
  ceiling = wholly (\_ part -> if part > 0 then 1 else 0)
  floor = wholly (\_ part -> if part < 0 then -1 else 0)
  round = wholly $ \whole part ->
    if abs part < 0.5 || abs part == 0.5 && even whole then 0 else if part < 0 then -1 else 1

instance Ieee a => Floating a where
  pi = 3.141592653589793238
  sqrt = primSqrt
  exp = primExp
  log = primLog
  (**) = primPow
  sin = primSin
  cos = primCos
  tan = primTan
  asin = primAsin
  acos = primAcos
  atan = primAtan
  sinh = primSinh
  cosh = primCosh
  tanh = primTanh
  asinh = primAsinh
  acosh = primAcosh
  atanh = primAtanh
  log1p = primLog1p
  expm1 = primExpm1
  log1pexp a
    | a <= 18 = log1p (exp a)
    | a <= 100 = a + exp (negate a)
    | otherwise = a
  log1mexp a = if a > negate (log 2) then log (negate (expm1 a)) else log1p (negate (exp a))

instance Ieee a => RealFloat a where
  floatRadix ~_ = 2
  floatDigits ~a = fractionBits a + 1
  floatRange ~a = let !low = leastExponent a + floatDigits a in (low, 3 - low)
  decodeFloat a = case unpacked a of
    (0, _) -> (0, 0)
    (m, e) -> let !by = floatDigits a - bitLength m in (toInteger (signedAs a (primShl m by)), e - by)
  -- As in GHC, it rounds to a `Double` before it scales.
  encodeFloat m e = case unpacked whole of
    (size, own) ->
      let !scaled = rounded size False (own + max (-9999) (min 9999 e)) :: Double
       in if hasHeap () && isInfinite whole
            then encodeFloat (m `quot` 2) (e + 1)
            else nearest (if m < 0 then negate scaled else scaled)
    where
      whole = fromInteger m :: Double
  isNaN a = a /= a
  isInfinite a = abs a == infinity
  isDenormalized a = a /= 0 && toBits (abs a) < primShl 1 (fractionBits a)
  isNegativeZero a = a == 0 && toBits a /= 0
  isIEEE ~_ = True

instance Ieee a => Enum a where
  succ a = a + 1
  pred a = a - 1
  toEnum = nearest
  fromEnum = truncate
  enumFrom = fractionsFrom
  enumFromThen = fractionsFromThen
  enumFromTo = fractionsFromTo
  enumFromThenTo = fractionsFromThenTo
