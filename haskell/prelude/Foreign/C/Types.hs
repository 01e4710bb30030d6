-- C's types of numbers. Those that are as wide as a pointer compute in 64 bits on every machine, and
-- are cut to the machine's width where they are stored or passed to C.
module Foreign.C.Types
  ( CChar (..), CSChar (..), CUChar (..), CShort (..), CUShort (..), CInt (..)
  , CUInt (..), CLLong (..), CULLong (..), CBool (..), CLong (..), CULong (..)
  , CSize (..), CPtrdiff (..), CIntPtr (..), CUIntPtr (..), CFloat (..), CDouble (..)
  ) where

import Data.Bits
import Internal.Storable
import Lozenge.Device (Register)

newtype CFloat = CFloat Float
  deriving newtype (Eq, Ord, Show, Read, Enum, Num, Real, Fractional, Floating, RealFrac, RealFloat,
    Storable, Register)

newtype CDouble = CDouble Double
  deriving newtype (Eq, Ord, Show, Read, Enum, Num, Real, Fractional, Floating, RealFrac, RealFloat,
    Storable, Register)

newtype CChar = CChar Int8
  deriving newtype (Eq, Ord, Show, Read, Enum, Bounded, Num, Real, Integral, Bits, FiniteBits,
    Storable, Register)

newtype CSChar = CSChar Int8
  deriving newtype (Eq, Ord, Show, Read, Enum, Bounded, Num, Real, Integral, Bits, FiniteBits,
    Storable, Register)

newtype CUChar = CUChar Word8
  deriving newtype (Eq, Ord, Show, Read, Enum, Bounded, Num, Real, Integral, Bits, FiniteBits,
    Storable, Register)

newtype CShort = CShort Int16
  deriving newtype (Eq, Ord, Show, Read, Enum, Bounded, Num, Real, Integral, Bits, FiniteBits,
    Storable, Register)

newtype CUShort = CUShort Word16
  deriving newtype (Eq, Ord, Show, Read, Enum, Bounded, Num, Real, Integral, Bits, FiniteBits,
    Storable, Register)

newtype CInt = CInt Int32
  deriving newtype (Eq, Ord, Show, Read, Enum, Bounded, Num, Real, Integral, Bits, FiniteBits,
    Storable, Register)

newtype CUInt = CUInt Word32
  deriving newtype (Eq, Ord, Show, Read, Enum, Bounded, Num, Real, Integral, Bits, FiniteBits,
    Storable, Register)

newtype CLLong = CLLong Int64
  deriving newtype (Eq, Ord, Show, Read, Enum, Bounded, Num, Real, Integral, Bits, FiniteBits,
    Storable, Register)

newtype CULLong = CULLong Word64
  deriving newtype (Eq, Ord, Show, Read, Enum, Bounded, Num, Real, Integral, Bits, FiniteBits,
    Storable, Register)

newtype CBool = CBool Word8
  deriving newtype (Eq, Ord, Show, Read, Enum, Bounded, Num, Real, Integral, Bits, FiniteBits,
    Storable, Register)

newtype CLong = CLong Int64
  deriving newtype (Eq, Ord, Show, Read, Enum, Bounded, Num, Real, Integral, Bits, FiniteBits)

newtype CULong = CULong Word64
  deriving newtype (Eq, Ord, Show, Read, Enum, Bounded, Num, Real, Integral, Bits, FiniteBits)

newtype CSize = CSize Word64
  deriving newtype (Eq, Ord, Show, Read, Enum, Bounded, Num, Real, Integral, Bits, FiniteBits)

newtype CPtrdiff = CPtrdiff Int64
  deriving newtype (Eq, Ord, Show, Read, Enum, Bounded, Num, Real, Integral, Bits, FiniteBits)

newtype CIntPtr = CIntPtr Int64
  deriving newtype (Eq, Ord, Show, Read, Enum, Bounded, Num, Real, Integral, Bits, FiniteBits)

newtype CUIntPtr = CUIntPtr Word64
  deriving newtype (Eq, Ord, Show, Read, Enum, Bounded, Num, Real, Integral, Bits, FiniteBits)

instance Storable CLong where
  sizeOf ~_ = primPointerSize ()
  alignment ~_ = primPointerSize ()
  roomFor ~_ = 8
  peek p = IO (primPeek p)
  poke p a = IO (primPoke p a)

instance Storable CULong where
  sizeOf ~_ = primPointerSize ()
  alignment ~_ = primPointerSize ()
  roomFor ~_ = 8
  peek p = IO (primPeek p)
  poke p a = IO (primPoke p a)

instance Storable CSize where
  sizeOf ~_ = primPointerSize ()
  alignment ~_ = primPointerSize ()
  roomFor ~_ = 8
  peek p = IO (primPeek p)
  poke p a = IO (primPoke p a)

instance Storable CPtrdiff where
  sizeOf ~_ = primPointerSize ()
  alignment ~_ = primPointerSize ()
  roomFor ~_ = 8
  peek p = IO (primPeek p)
  poke p a = IO (primPoke p a)

instance Storable CIntPtr where
  sizeOf ~_ = primPointerSize ()
  alignment ~_ = primPointerSize ()
  roomFor ~_ = 8
  peek p = IO (primPeek p)
  poke p a = IO (primPoke p a)

instance Storable CUIntPtr where
  sizeOf ~_ = primPointerSize ()
  alignment ~_ = primPointerSize ()
  roomFor ~_ = 8
  peek p = IO (primPeek p)
  poke p a = IO (primPoke p a)
