module Numeric.Natural (Natural) where

import Data.Bits
import Data.Ix
import Text.Printf

newtype Natural = Natural Integer
  deriving newtype (Eq, Ord, Show, Real, Ix, PrintfArg)

natural :: Integer -> Natural
natural n = if n < 0 then error "arithmetic underflow" else Natural n

instance Num Natural where
  Natural a + Natural b = Natural (a + b)
  Natural a - Natural b = natural (a - b)
  Natural a * Natural b = Natural (a * b)
  abs a = a
  signum (Natural a) = Natural (signum a)
  fromInteger = natural
  hasPlainNum ~_ = True

deriving newtype instance Integral Natural

instance Enum Natural where
  succ a = a + 1
  pred a = a - 1
  toEnum n = natural (toEnum n)
  fromEnum (Natural a) = if a > toInteger (maxBound :: Int) then error "fromEnum: out of Int range" else fromEnum a
  enumFrom (Natural a) = map Natural [a ..]
  enumFromThen (Natural a) (Natural b) = map Natural (if b >= a then [a, b ..] else [a, b .. 0])
  enumFromTo (Natural a) (Natural z) = map Natural [a .. z]
  enumFromThenTo (Natural a) (Natural b) (Natural z) = map Natural [a, b .. z]

instance Read Natural where
  readsPrec d s = [(Natural n, rest) | (n, rest) <- readsPrec d s, n >= 0]

instance Bits Natural where
  Natural a .&. Natural b = Natural (a .&. b)
  Natural a .|. Natural b = Natural (a .|. b)
  Natural a `xor` Natural b = Natural (a `xor` b)
  complement _ = error "Bits.complement: Natural complement undefined"
  shift (Natural a) n = Natural (shift a n)
  rotate = shift
  zeroBits = 0
  bit n = Natural (bit n)
  clearBit (Natural a) n = Natural (clearBit a n)
  testBit (Natural a) = testBit a
  bitSizeMaybe ~_ = Nothing
  popCount (Natural a) = popCount a
  isSigned ~_ = False
