{-# LANGUAGE DefaultSignatures #-}

-- Lets GHC compile programs that use Lozenge.Device. A register is plain memory.
module Lozenge.Device (Register (..), register) where

import Foreign
import Foreign.C.Types

class Register a where
  peekVolatile :: Ptr a -> IO a
  default peekVolatile :: Storable a => Ptr a -> IO a
  peekVolatile = peek

  pokeVolatile :: Ptr a -> a -> IO ()
  default pokeVolatile :: Storable a => Ptr a -> a -> IO ()
  pokeVolatile = poke

instance Register Int
instance Register Int8
instance Register Int16
instance Register Int32
instance Register Int64
instance Register Word
instance Register Word8
instance Register Word16
instance Register Word32
instance Register Word64
instance Register Float
instance Register Double
instance Register CChar
instance Register CSChar
instance Register CUChar
instance Register CShort
instance Register CUShort
instance Register CInt
instance Register CUInt
instance Register CLLong
instance Register CULLong
instance Register CBool
instance Register CFloat
instance Register CDouble

register :: Int -> Ptr a
register = plusPtr nullPtr
