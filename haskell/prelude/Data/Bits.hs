-- Operations on the bits of integers and Booleans.
module Data.Bits
  ( Bits (..), FiniteBits (..), bitDefault, testBitDefault, popCountDefault, toIntegralSized
  ) where

infixl 8 `shift`, `shiftL`, `shiftR`, `rotate`, `rotateL`, `rotateR`
infixl 7 .&.
infixl 6 `xor`
infixl 5 .|.

class Eq a => Bits a where
  (.&.), (.|.), xor :: a -> a -> a
  complement :: a -> a
  shift, shiftL, shiftR, unsafeShiftL, unsafeShiftR, rotate, rotateL, rotateR :: a -> Int -> a
  zeroBits :: a
  bit :: Int -> a
  setBit, clearBit, complementBit :: a -> Int -> a
  testBit :: a -> Int -> Bool
  bitSizeMaybe :: a -> Maybe Int
  bitSize, popCount :: a -> Int
  isSigned :: a -> Bool
  shift a n = if n < 0 then shiftR a (negate n) else if n > 0 then shiftL a n else a
  shiftL a n = shift a n
  shiftR a n = shift a (negate n)
  unsafeShiftL = shiftL
  unsafeShiftR = shiftR
  rotate a n = if n < 0 then rotateR a (negate n) else if n > 0 then rotateL a n else a
  rotateL a n = rotate a n
  rotateR a n = rotate a (negate n)
  zeroBits = clearBit (bit 0) 0
  setBit a n = a .|. bit n
  clearBit a n = a .&. complement (bit n)
  complementBit a n = a `xor` bit n
  bitSize ~a = maybe (error "bitSize is undefined") id (bitSizeMaybe a)

class Bits a => FiniteBits a where
  finiteBitSize, countLeadingZeros, countTrailingZeros :: a -> Int
  countLeadingZeros a = length (takeWhile (not . testBit a) [top, top - 1 .. 0])
    where
      top = finiteBitSize a - 1
  countTrailingZeros a = length (takeWhile (not . testBit a) [0 .. finiteBitSize a - 1])

instance Machine a => Bits a where
  (.&.) = primAnd
  (.|.) = primOr
  xor = primXor
  complement = primComplement
  shift a n = if n >= 0 then primShl a n else primShr a (distanceOf n)
  shiftL = primShl
  shiftR = primShr
  rotate a n = primShl a (n .&. top) .|. primConvert (primShr (unsigned a) (negate n .&. top))
    where
      top = widthOf a - 1
  zeroBits = 0
  bit = bitDefault
  testBit a n = primShr (unsigned a) n .&. 1 /= 0
  bitSizeMaybe ~a = Just (widthOf a)
  popCount a = onesIn (unsigned a)
  isSigned ~a = hasSign a

instance Machine a => FiniteBits a where
  finiteBitSize ~a = widthOf a
  countLeadingZeros a = widthOf a - onesIn (smear 32 (smear 16 (smear 8 withinByte)))
    where
      withinByte = smear 4 (smear 2 (smear 1 (unsigned a)))
  countTrailingZeros a = popCount (complement a .&. (a - 1))

-- How far right a negative shift goes. Negating the least `Int` would leave it negative.
distanceOf :: Int -> Int
distanceOf n = negate (max n (-64))

-- The bits of a number, without copies of its sign above them.
unsigned :: Machine a => a -> Word
unsigned a
  | hasSign a = primConvert a .&. primShr maxBound (64 - widthOf a)
  | otherwise = primConvert a

smear :: Int -> Word -> Word
smear n w = w .|. primShr w n

onesIn :: Word -> Int
onesIn w = primConvert (primShr (bytes * everyByte) 56)
  where
    everyByte = 0x0101010101010101
    pairs = w - (primShr w 1 .&. (0x55 * everyByte))
    nibbles = (pairs .&. (0x33 * everyByte)) + (primShr pairs 2 .&. (0x33 * everyByte))
    bytes = (nibbles + primShr nibbles 4) .&. (0x0f * everyByte)

instance Bits Integer where
  (.&.) = primAnd
  (.|.) = primOr
  xor = primXor
  complement = primComplement
  shift a n
    | n >= 0 = shiftL a n
    | otherwise = primShr a (if hasHeap () then negate n else distanceOf n)
  shiftL a n = if primShr shifted n == a then shifted else overflow
    where
      shifted = primShl a n
  shiftR = primShr
  rotate = shift
  zeroBits = 0
  bit = bitDefault
  testBit a n = primShr a n .&. 1 /= 0
  -- A bit too high to make may already be as it is wanted.
  setBit a n = if testBit a n then a else complementBit a n
  clearBit a n = if testBit a n then complementBit a n else a
  bitSizeMaybe ~_ = Nothing
  popCount a
    | hasHeap () = primConvert (signum a) * sum (map (onesIn . primConvert) (wordsOf (abs a)))
    | a < 0 = negate (onesIn (negate (primConvert a)))
    | otherwise = onesIn (primConvert a)
    where
      wordsOf = takeWhile (/= 0) . iterate (`primShr` 64)
  isSigned ~_ = True

instance Bits Bool where
  (.&.) = (&&)
  (.|.) = (||)
  xor = (/=)
  complement = not
  shift a n = n == 0 && a
  rotate a _ = a
  bit n = n == 0
  testBit = shift
  bitSizeMaybe ~_ = Just 1
  popCount = fromEnum
  isSigned ~_ = False

instance FiniteBits Bool where
  finiteBitSize ~_ = 1

bitDefault :: (Bits a, Num a) => Int -> a
bitDefault n = shiftL 1 n

testBitDefault :: (Bits a, Num a) => a -> Int -> Bool
testBitDefault a n = a .&. bit n /= 0

popCountDefault :: (Bits a, Num a) => a -> Int
popCountDefault a = length (takeWhile (not . (== 0)) (iterate (\b -> b .&. (b - 1)) a))

toIntegralSized :: (Integral a, Integral b, Bits a, Bits b) => a -> Maybe b
toIntegralSized a = if (a < 0) == (b < 0) && fromIntegral b == a then Just b else Nothing
  where
    b = fromIntegral a
