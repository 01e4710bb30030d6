-- Shifts, rotations and single bits, up to the width and past it.
import Data.Bits
import Data.Int
import Data.Word

shifts :: (FiniteBits a, Show a) => a -> IO ()
shifts a = do
  mapM_ by [0, 3, finiteBitSize a - 1, finiteBitSize a, 70]
  print (unsafeShiftL a 3, unsafeShiftR a 3)
  where
    by k = do
      print (shiftL a k, shiftR a k, shift a k, shift a (-k))
      print (rotateL a k, rotateR a k, rotate a (-k))
      print (testBit a k, setBit a k, clearBit a k, complementBit a k, bit k `asTypeOf` a)

main :: IO ()
main = do
  n <- readLn :: IO Int
  shifts n
  shifts (fromIntegral n :: Int8)
  shifts (fromIntegral (-n) :: Int16)
  shifts (fromIntegral n :: Int32)
  shifts (fromIntegral n :: Word8)
  shifts (fromIntegral n :: Word32)
  shifts (fromIntegral n :: Word64)
