-- Bitwise logic and counting, at each width.
import Data.Bits
import Data.Int
import Data.Word

logic :: (FiniteBits a, Integral a, Show a) => a -> IO ()
logic a = do
  print (a .&. 0x5a, a .|. 0x5a, a `xor` 0x5a, complement a, zeroBits .|. a)
  print (finiteBitSize a, bitSizeMaybe a, isSigned a)
  mapM_ counts [a, a - a, a - a - 1, a .&. 0x14]
  where
    counts b = print (popCount b, countLeadingZeros b, countTrailingZeros b)

main :: IO ()
main = do
  n <- readLn :: IO Int
  logic n
  logic (fromIntegral n :: Int8)
  logic (fromIntegral n :: Int16)
  logic (fromIntegral n :: Int32)
  logic (fromIntegral (-n) :: Int64)
  logic (fromIntegral n :: Word)
  logic (fromIntegral n :: Word8)
  logic (fromIntegral n :: Word16)
  logic (fromIntegral n :: Word32)
  logic (fromIntegral (-n) :: Word64)
