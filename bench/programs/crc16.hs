-- input: 100000000
-- counted: 300000
-- small: 100
-- The Modbus CRC of n pseudo-random bytes, from a top-level list that is indexed with `!!`.
import Common
import Data.Bits
import Data.List (foldl')
import Data.Word

table :: [Word16]
table = [iterate halve byte !! 8 | byte <- [0 .. 255]]
  where
    halve c = if testBit c 0 then 0xa001 `xor` shiftR c 1 else shiftR c 1

step :: Word16 -> Word8 -> Word16
step crc byte = (table !! fromIntegral (fromIntegral crc `xor` byte)) `xor` shiftR crc 8

main :: IO ()
main = do
  n <- readLn
  print (foldl' step 0xffff [fromIntegral (shiftR x 16) | x <- randoms n])
