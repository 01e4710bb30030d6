-- The numeric classes, the integer types that wrap, and `Integer`, which traps instead.

infixr 8 ^
infixl 7 *, `quot`, `rem`, `div`, `mod`
infixl 6 +, -

class Num a where
  (+), (-), (*) :: a -> a -> a
  negate, abs, signum :: a -> a
  fromInteger :: Integer -> a
  -- With `convert`, lets `fromIntegral` go round `Integer`, which cannot hold every `Word64`.
  fromMachine :: Machine b => b -> a
  -- m × 2^e, for a float that is too large for an `Int`.
  fromScaled :: Int -> Int -> a
  hasPlainNum :: a -> Bool
  -- Whether its operations round, so that a sum depends on how it is grouped.
  isRounded :: a -> Bool
  a - b = a + negate b
  negate a = 0 - a
  fromMachine b = fromInteger (toInteger b)
  fromScaled m e = if hasHeap () then fromInteger (primShl (toInteger m) e) else overflow
  hasPlainNum ~_ = False
  isRounded ~_ = False

class (Num a, Ord a) => Real a where
  toRational :: a -> Rational
  -- `realToFrac`, which goes round `Rational` where it can.
  toFractional :: Fractional b => a -> b
  toRational _ = error "`toRational` is not defined for this type"
  toFractional a = fromRational (toRational a)

class (Real a, Enum a) => Integral a where
  quot, rem, div, mod :: a -> a -> a
  quotRem, divMod :: a -> a -> (a, a)
  toInteger :: a -> Integer
  convert :: Num b => a -> b
  -- Whether the instance is the library's, and `convert` takes every value that is not negative
  -- to a `Word`. It ignores its argument.
  isNarrow :: a -> Bool
  quot a b = fst (quotRem a b)
  rem a b = snd (quotRem a b)
  div a b = fst (divMod a b)
  mod a b = snd (divMod a b)
  divMod a b = case quotRem a b of
    (q, r) -> if signum r == negate (signum b) then (q - 1, r + b) else (q, r)
  convert a = fromInteger (toInteger a)
  isNarrow ~_ = False

class (Scalar a, Integral a, Bounded a, Show a) => Machine a where
  -- These never look at their argument.
  widthOf :: a -> Int
  hasSign :: a -> Bool

instance Machine Int where { widthOf ~_ = 64; hasSign ~_ = True }
instance Machine Int8 where { widthOf ~_ = 8; hasSign ~_ = True }
instance Machine Int16 where { widthOf ~_ = 16; hasSign ~_ = True }
instance Machine Int32 where { widthOf ~_ = 32; hasSign ~_ = True }
instance Machine Int64 where { widthOf ~_ = 64; hasSign ~_ = True }
instance Machine Word where { widthOf ~_ = 64; hasSign ~_ = False }
instance Machine Word8 where { widthOf ~_ = 8; hasSign ~_ = False }
instance Machine Word16 where { widthOf ~_ = 16; hasSign ~_ = False }
instance Machine Word32 where { widthOf ~_ = 32; hasSign ~_ = False }
instance Machine Word64 where { widthOf ~_ = 64; hasSign ~_ = False }

instance Machine a => Bounded a where
  minBound = if hasSign zero then primShl 1 (widthOf zero - 1) else zero
    where
      zero = 0 :: a
  maxBound = primComplement minBound

instance Machine a => Num a where
  (+) = primAdd
  (-) = primSub
  (*) = primMul
  abs a = if a < 0 then negate a else a
  signum a = if a < 0 then -1 else if a == 0 then 0 else 1
  fromInteger = primConvert
  fromMachine = primConvert
  fromScaled m e = primShl (primConvert m) e
  hasPlainNum ~_ = True

instance Machine a => Real a where
  toRational a = toInteger a :% 1
  toFractional a = fromWhole a

instance Machine a => Integral a where
  quot = primQuot
  rem = primRem
  div = primDiv
  mod = primMod
  quotRem a b = withRemainder (primQuot a b, primRem a b)
  divMod a b = withRemainder (primDiv a b, primMod a b)
  toInteger a
    | hasHeap () || fitsInt a = primConvert a
    | otherwise = overflow
  convert = fromMachine
  isNarrow ~_ = True

instance Machine a => Enum a where
  succ a = if a == maxBound then error "Prelude.Enum.succ: bad argument" else a + 1
  pred a = if a == minBound then error "Prelude.Enum.pred: bad argument" else a - 1
  toEnum n
    | primConvert a == n && fitsInt a = a
    | otherwise = error "Prelude.Enum.toEnum: bad argument"
    where
      a = primConvert n :: a
  fromEnum a = if fitsInt a then primConvert a else error "Prelude.Enum.fromEnum: bad argument"
  enumFrom a = range a maxBound
  enumFromThen a b = stride a b (if b >= a then maxBound else minBound)
  enumFromTo = range
  enumFromThenTo = stride

-- There is no pair at all for a divisor of zero.
withRemainder :: (a, a) -> (a, a)
withRemainder both@(_, !_) = both

fitsInt :: Machine a => a -> Bool
fitsInt a = hasSign a || widthOf a < 64 || primConvert a >= (0 :: Int)

-- Traps as checked arithmetic does.
overflow :: a
overflow = primAddChecked maxBound (1 :: Int) `seq` undefined

instance Num Integer where
  (+) = primAddChecked
  (-) = primSubChecked
  (*) = primMulChecked
  abs a = if a < 0 then negate a else a
  signum a = if a < 0 then -1 else if a == 0 then 0 else 1
  fromInteger a = a
  hasPlainNum ~_ = True

instance Real Integer where
  toRational a = a :% 1
  toFractional = fromWhole

instance Integral Integer where
  quot = primQuot
  rem = primRem
  div = primDiv
  mod = primMod
  quotRem = dividingOnce primQuot primRem
  divMod = dividingOnce primDiv primMod
  toInteger a = a
  isNarrow ~_ = not (hasHeap ())

-- A large product costs less than a second division.
dividingOnce :: (Integer -> Integer -> Integer) -> (Integer -> Integer -> Integer) -> Integer -> Integer -> (Integer, Integer)
dividingOnce quotient remainder a b
  | hasHeap () = let { !q = quotient a b; !r = a - q * b } in (q, r)
  | otherwise = withRemainder (quotient a b, remainder a b)

instance Enum Integer where
  succ a = a + 1
  pred a = a - 1
  toEnum = primConvert
  fromEnum = primConvert
  enumFrom a = Lazy (Count a 1)
  enumFromThen a b = if hasHeap () then countOnHeap a (b - a) else Lazy (Count a (b - a))
  enumFromTo a z = if hasHeap () then Lazy (UpTo a z) else range a z
  enumFromThenTo = if hasHeap () then strideOnHeap else stride

fromIntegral :: (Integral a, Num b) => a -> b
fromIntegral = convert

subtract :: Num a => a -> a -> a
subtract a b = b - a

even, odd :: Integral a => a -> Bool
even a = a `rem` 2 == 0
odd a = not (even a)

gcd, lcm :: Integral a => a -> a -> a
gcd a b = go (abs a) (abs b)
  where
    go x y = if y == 0 then x else go y (x `rem` y)
lcm a b = if b == 0 || a == 0 then 0 else abs ((a `quot` gcd a b) * b)

(^) :: (Num a, Integral b) => a -> b -> a
base ^ power
  | isNarrow power && power == 2 = base * base
  | power < 0 = error "Negative exponent"
  | power == 0 = 1
  | otherwise = bySquaring (*) base power

-- It squares no further than it must, so that `Integer` traps only if the result is too large.
bySquaring :: Integral n => (a -> a -> a) -> a -> n -> a
bySquaring times = start
  where
    start x n
      | even n = start (times x x) (n `quot` 2)
      | n == 1 = x
      | otherwise = go (times x x) (n `quot` 2) x
    go x n done
      | even n = go (times x x) (n `quot` 2) done
      | n == 1 = times x done
      | otherwise = go (times x x) (n `quot` 2) (times x done)
