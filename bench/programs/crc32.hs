-- input: 200000000
-- counted: 5000000
-- small: 100
-- The CRC-32 of n pseudo-random bytes, a byte at a time from a table.
import Common
import Data.Bits
import Data.List (foldl')
import Data.Word
import Lozenge.Array

entry :: Word32 -> Word32
entry byte = iterate halve byte !! 8
  where
    halve c = if testBit c 0 then 0xedb88320 `xor` shiftR c 1 else shiftR c 1

crc32 :: Table Word32 -> [Word8] -> Word32
crc32 table = complement . foldl' step 0xffffffff
  where
    step crc byte = table ! fromIntegral (fromIntegral crc `xor` byte) `xor` shiftR crc 8

main :: IO ()
main = do
  n <- readLn
  table <- freeze <$> listArray 256 (map entry [0 .. 255])
  print (crc32 table [fromIntegral (shiftR x 16) | x <- randoms n])
