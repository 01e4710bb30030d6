-- The bits of Integer, of Bool, and of a type with only the required methods.
import Data.Bits
import Data.Int
import Data.Word

newtype Mask = Mask Word8 deriving (Eq, Show)

instance Bits Mask where
  Mask a .&. Mask b = Mask (a .&. b)
  Mask a .|. Mask b = Mask (a .|. b)
  xor (Mask a) (Mask b) = Mask (xor a b)
  complement (Mask a) = Mask (complement a)
  shift (Mask a) k = Mask (shift a k)
  rotate (Mask a) k = Mask (rotate a k)
  bitSizeMaybe _ = Just 8
  isSigned _ = False
  testBit (Mask a) = testBitDefault a
  bit = Mask . bitDefault
  popCount (Mask a) = popCountDefault a

instance FiniteBits Mask where
  finiteBitSize = bitSize

main :: IO ()
main = do
  n <- readLn :: IO Integer
  print (n .&. 255, n .|. 7, xor n 1, complement n, popCount n, popCount (-n), bitSizeMaybe n)
  print (shiftL n 54, shiftR n 3, shiftR n 100, shift n (-2), rotate n 2, shiftL (n + 300) 100)
  print (testBit n 100, setBit n 100, clearBit (-n) 100, clearBit n 2, bit 62 + n, isSigned n)
  let b = n < 0
  print (b .&. False, b .|. False, xor b b, complement b, shift b 1, rotate b 1, popCount b)
  print (bit 0 == b, testBit b 0, testBit b 1, countLeadingZeros b, countTrailingZeros (not b))
  let m = Mask (fromInteger n .&. 0x7f)
  print (shiftL m 1, shiftR m 1, rotateL m 2, rotateR m 3, setBit m 0, clearBit m 2, zeroBits .|. m)
  print (popCount m, countLeadingZeros m, countTrailingZeros m)
  print (toIntegralSized n :: Maybe Int8, toIntegralSized n :: Maybe Int16)
  print (toIntegralSized n :: Maybe Word64, toIntegralSized (-n) :: Maybe Word16)
