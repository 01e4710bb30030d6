-- `Integer` in code with an arena, where the compiler calls these for its primitives. The lazy oracle
-- has arithmetic of its own.

-- What fits an `Int` is always `Small`. `Large` has the number of its digits, negated if it is negative.
data Big = Small !Int | Large !Int !(Block Word32)

isNegativeBig :: Big -> Bool
isNegativeBig (Small a) = a < 0
isNegativeBig (Large n _) = n < 0

magnitudeOf :: Big -> LimbArray
magnitudeOf (Small a) = wordLimbs (primConvert (abs a))
magnitudeOf (Large n block) = LimbArray (abs n) block

-- From a sign and a magnitude.
signedBig :: Bool -> LimbArray -> Big
signedBig isNegative limbs@(LimbArray n block)
  | n <= 2 && (value < 0) == isNegative || n == 0 = Small value
  | otherwise = Large (if isNegative then negate n else n) block
  where
    !value = lowWord isNegative limbs

lowWord :: Bool -> LimbArray -> Int
lowWord isNegative limbs = if isNegative then negate low else low
  where
    !low = primShl (digitAt limbs 1) 32 + digitAt limbs 0

bigFromWord :: Word -> Big
bigFromWord w = if primConvert w >= (0 :: Int) then Small (primConvert w) else signedBig False (wordLimbs w)

-- Modulo 2^64.
bigLow, largeLow :: Big -> Int
bigLow (Small a) = a
bigLow a = largeLow a
largeLow a = lowWord (isNegativeBig a) (magnitudeOf a)

-- The digits of a long literal come a few at a time, each time with the radix to their number.
bigAppend :: Big -> Int -> Int -> Big
bigAppend a scale digits = bigAdd (bigMul a (Small scale)) (Small digits)

bigAdd, bigSub, bigMul, largeAdd, largeSub, largeMul :: Big -> Big -> Big
bigAdd !a !b
  | Small x <- a, Small y <- b, !z <- x + y, primAnd (primXor x z) (primXor y z) >= 0 = Small z
  | otherwise = largeAdd a b
bigSub !a !b
  | Small x <- a, Small y <- b, !z <- x - y, primAnd (primXor x y) (primXor x z) >= 0 = Small z
  | otherwise = largeSub a b
bigMul !a !b
  | Small x <- a, Small y <- b, primShr (primOr (x + 0x80000000) (y + 0x80000000)) 32 == 0 = Small (x * y)
  | otherwise = largeMul a b
largeAdd !a !b = addSigned a (isNegativeBig b) (magnitudeOf b)
largeSub !a !b = addSigned a (not (isNegativeBig b)) (magnitudeOf b)
largeMul (Small x) (Small y)
  | primFloatLt (primFloatAbs (primFloatMul (primToDouble x) (primToDouble y))) (primToDouble (9000000000000000000 :: Int)) = Small (x * y)
largeMul a b = signedBig (isNegativeBig a /= isNegativeBig b) (multiplyLimbs (magnitudeOf a) (magnitudeOf b))

addSigned :: Big -> Bool -> LimbArray -> Big
addSigned a !isNegative !y
  | isNegativeBig a == isNegative = signedBig isNegative (addLimbs x y)
  | compareLimbs x y == LT = signedBig isNegative (subtractLimbs y x)
  | otherwise = signedBig (not isNegative) (subtractLimbs x y)
  where
    !x = magnitudeOf a

bigEq, bigNe, bigLt, bigLe, bigGt, bigGe :: Big -> Big -> Bool
bigEq = comparingBig primEq
bigNe = comparingBig primNe
bigLt = comparingBig primLt
bigLe = comparingBig primLe
bigGt = comparingBig primGt
bigGe = comparingBig primGe

comparingBig :: (Int -> Int -> Bool) -> Big -> Big -> Bool
comparingBig test !a !b
  | Small x <- a, Small y <- b = test x y
  | otherwise = test (largeCompare a b) 0

-- Below zero, zero or above.
largeCompare :: Big -> Big -> Int
largeCompare (Small x) (Small y) = fromEnum (compare x y) - 1
largeCompare (Small _) (Large n _) = negate n
largeCompare (Large m _) (Small _) = m
largeCompare (Large m xs) (Large n ys)
  | m /= n = m - n
  | otherwise = m * (fromEnum (compareLimbs (LimbArray (abs m) xs) (LimbArray (abs n) ys)) - 1)

bigQuot, bigRem, bigDiv, bigMod :: Big -> Big -> Big
bigQuot = dividingBig primQuot (\a b -> fst (largeQuotRem a b))
bigRem = dividingBig primRem (\a b -> snd (largeQuotRem a b))
bigDiv = dividingBig primDiv (\a b -> fst (largeDivMod a b))
bigMod = dividingBig primMod (\a b -> snd (largeDivMod a b))

-- A divisor of zero traps in the first function. Only one of -1 can make that overflow.
dividingBig :: (Int -> Int -> Int) -> (Big -> Big -> Big) -> Big -> Big -> Big
dividingBig small large !a !b
  | Small x <- a, Small y <- b, y /= -1 = Small (small x y)
  | otherwise = large a b

largeQuotRem, largeDivMod :: Big -> Big -> (Big, Big)
largeQuotRem _ (Small 0) = primQuot 1 (0 :: Int) `seq` undefined
largeQuotRem a b = case divideLimbs (magnitudeOf a) (magnitudeOf b) of
  (x, y) -> let { !q = signedBig (isNegativeBig a /= isNegativeBig b) x; !r = signedBig (isNegativeBig a) y } in (q, r)
largeDivMod a b = case largeQuotRem a b of
  both@(_, Small 0) -> both
  (q, r) | isNegativeBig r /= isNegativeBig b -> let { !down = largeSub q (Small 1); !up = largeAdd r b } in (down, up)
  both -> both

bigComplement :: Big -> Big
bigComplement = bigSub (Small (-1))

bigAnd, bigOr, bigXor :: Big -> Big -> Big
bigAnd = bitwiseBig primAnd
bigOr = bitwiseBig primOr
bigXor = bitwiseBig primXor

-- In two's complement, a negative number has the digits of its complement, inverted.
bitwiseBig :: (Int -> Int -> Int) -> Big -> Big -> Big
bitwiseBig op (Small x) (Small y) = Small (op x y)
bitwiseBig op !a !b = if sign < 0 then bigComplement result else result
  where
    signOf c = if isNegativeBig c then -1 else 0
    digitsOf c = magnitudeOf (if isNegativeBig c then bigComplement c else c)
    !xs = digitsOf a
    !ys = digitsOf b
    !sign = op (signOf a) (signOf b)
    digit i _ = primXor sign (op (primXor (signOf a) (digitAt xs i)) (primXor (signOf b) (digitAt ys i)))
    !result = signedBig False (carried (max (sizeOfLimbs xs) (sizeOfLimbs ys)) digit)

-- A negative count traps in the shift of an `Int`.
bigShl, bigShr, largeShl, largeShr :: Big -> Int -> Big
bigShl !a !by
  | Small x <- a, !y <- primShl x by, primShr y by == x = Small y
  | otherwise = largeShl a by
bigShr (Small x) by = Small (primShr x by)
bigShr a by = largeShr a by
largeShl a by = primShl by by `seq` signedBig (isNegativeBig a) (shiftLimbsUp (magnitudeOf a) by)
largeShr a by
  | isNegativeBig a = bigComplement (bigShr (bigComplement a) by)
  | otherwise = primShl by by `seq` signedBig False (shiftLimbsDown (magnitudeOf a) by)

-- It is only given what fits an `Int`.
bigPrint :: Big -> World -> World
bigPrint a = primPrint (bigLow a)
