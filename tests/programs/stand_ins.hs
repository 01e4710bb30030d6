{-# LANGUAGE GeneralizedNewtypeDeriving #-}

import Foreign
import Foreign.C.Types
import Lozenge.Device

newtype Level = Level Word16 deriving (Show, Storable, Register)

through :: (Storable a, Register a, Show a) => a -> IO ()
through value = alloca $ \place -> pokeVolatile place value >> peekVolatile place >>= print

main :: IO ()
main = do
  through (Level 513)
  through (-2 :: Int8)
  through (70000 :: CInt)
  through (1.5 :: Float)
  print (register 64 `minusPtr` nullPtr)
