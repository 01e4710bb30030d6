-- C's types of numbers. Those whose width depends on the machine compute as on a 64-bit one, and are
-- cut to the machine's width where they are stored or passed to C.
module Foreign.C.Types
  ( CChar (..), CSChar (..), CUChar (..), CShort (..), CUShort (..), CInt (..)
  , CUInt (..), CLLong (..), CULLong (..), CBool (..), CLong (..), CULong (..)
  , CSize (..), CPtrdiff (..), CIntPtr (..), CUIntPtr (..), CFloat (..), CDouble (..)
  ) where

import Data.Bits
import Internal.Pointer
import Internal.Storable
import Lozenge.Device (Register (..))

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
  deriving newtype (Eq, Ord, Show, Read, Enum, Bounded, Num, Real, Integral, Bits, FiniteBits)

newtype CUInt = CUInt Word32
  deriving newtype (Eq, Ord, Show, Read, Enum, Bounded, Num, Real, Integral, Bits, FiniteBits)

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
  sizeOf ~_ = primSizeOf (nullPtr :: Ptr CLong)
  alignment ~a = sizeOf a
  roomFor ~_ = 8
  peek p = IO (primPeek p)
  poke p a = IO (primPoke p a)

instance Storable CULong where
  sizeOf ~_ = primSizeOf (nullPtr :: Ptr CULong)
  alignment ~a = sizeOf a
  roomFor ~_ = 8
  peek p = IO (primPeek p)
  poke p a = IO (primPoke p a)

instance Storable CSize where
  sizeOf ~_ = primSizeOf (nullPtr :: Ptr CSize)
  alignment ~a = sizeOf a
  roomFor ~_ = 8
  peek p = IO (primPeek p)
  poke p a = IO (primPoke p a)

instance Storable CPtrdiff where
  sizeOf ~_ = primSizeOf (nullPtr :: Ptr CSize)
  alignment ~a = sizeOf a
  roomFor ~_ = 8
  peek p = IO (primPeek p)
  poke p a = IO (primPoke p a)

instance Storable CIntPtr where
  sizeOf ~_ = primSizeOf (nullPtr :: Ptr CSize)
  alignment ~a = sizeOf a
  roomFor ~_ = 8
  peek p = IO (primPeek p)
  poke p a = IO (primPoke p a)

instance Storable CUIntPtr where
  sizeOf ~_ = primSizeOf (nullPtr :: Ptr CSize)
  alignment ~a = sizeOf a
  roomFor ~_ = 8
  peek p = IO (primPeek p)
  poke p a = IO (primPoke p a)

instance Storable CInt where
  sizeOf ~_ = intSize ()
  alignment ~_ = intSize ()
  roomFor ~_ = 4
  peek p = byIntSize (fromIntegral <$> peek (castPtr p :: Ptr Int16)) (CInt <$> peek (castPtr p))
  poke p (CInt n) = byIntSize (poke (castPtr p) (fromIntegral n :: Int16)) (poke (castPtr p) n)

instance Register CInt where
  peekVolatile p =
    byIntSize (fromIntegral <$> peekVolatile (castPtr p :: Ptr Int16)) (CInt <$> peekVolatile (castPtr p))
  pokeVolatile p (CInt n) =
    byIntSize (pokeVolatile (castPtr p) (fromIntegral n :: Int16)) (pokeVolatile (castPtr p) n)

instance Storable CUInt where
  sizeOf ~_ = intSize ()
  alignment ~_ = intSize ()
  roomFor ~_ = 4
  peek p = byIntSize (fromIntegral <$> peek (castPtr p :: Ptr Word16)) (CUInt <$> peek (castPtr p))
  poke p (CUInt n) = byIntSize (poke (castPtr p) (fromIntegral n :: Word16)) (poke (castPtr p) n)

instance Register CUInt where
  peekVolatile p =
    byIntSize (fromIntegral <$> peekVolatile (castPtr p :: Ptr Word16)) (CUInt <$> peekVolatile (castPtr p))
  pokeVolatile p (CUInt n) =
    byIntSize (pokeVolatile (castPtr p) (fromIntegral n :: Word16)) (pokeVolatile (castPtr p) n)

intSize :: () -> Int
intSize _ = if assumesWideInts () then 4 else primSizeOf (nullPtr :: Ptr CInt)

-- The first action if C's `int` has two bytes, and otherwise the second.
byIntSize :: IO a -> IO a -> IO a
byIntSize ~narrow ~wide
  | primSizeOf (nullPtr :: Ptr CSize) /= 2 = wide
  | assumesWideInts () = fail "an `int` has two bytes here, and the program was compiled for four"
  | otherwise = narrow
