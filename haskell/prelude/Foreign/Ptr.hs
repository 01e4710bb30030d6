-- Raw pointers. Nothing checks them in compiled code.
module Foreign.Ptr
  ( Ptr, nullPtr, castPtr, plusPtr, minusPtr, alignPtr
  , WordPtr (..), ptrToWordPtr, wordPtrToPtr, IntPtr (..), ptrToIntPtr, intPtrToPtr
  ) where

import Data.Bits
import Internal.Pointer

instance Ord (Ptr a) where
  compare p q = compare (minusPtr p q) 0

minusPtr :: Ptr a -> Ptr b -> Int
minusPtr = primMinusPtr

alignPtr :: Ptr a -> Int -> Ptr a
alignPtr p n = plusPtr p (negate (minusPtr p nullPtr) `mod` n)

newtype WordPtr = WordPtr Word
  deriving newtype (Eq, Ord, Show, Read, Enum, Bounded, Num, Real, Integral, Bits, FiniteBits)

newtype IntPtr = IntPtr Int
  deriving newtype (Eq, Ord, Show, Read, Enum, Bounded, Num, Real, Integral, Bits, FiniteBits)

ptrToWordPtr :: Ptr a -> WordPtr
ptrToWordPtr p = WordPtr (primConvert (minusPtr p nullPtr))

wordPtrToPtr :: WordPtr -> Ptr a
wordPtrToPtr (WordPtr n) = plusPtr nullPtr (primConvert n)

ptrToIntPtr :: Ptr a -> IntPtr
ptrToIntPtr p = IntPtr (minusPtr p nullPtr)

intPtrToPtr :: IntPtr -> Ptr a
intPtrToPtr (IntPtr n) = plusPtr nullPtr n
