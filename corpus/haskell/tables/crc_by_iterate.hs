import Data.Bits
import Data.Char (ord)
import Data.List (foldl')
import Data.Word

crcTable :: [Word16]
crcTable = [iterate step byte !! 8 | byte <- [0 .. 255]]
  where
    step crc = if odd crc then shiftR crc 1 `xor` 0xa001 else shiftR crc 1

update :: [Word16] -> Word16 -> Char -> Word16
update entries crc c = shiftR crc 8 `xor` (entries !! ((fromIntegral crc `xor` ord c) .&. 255))

main :: IO ()
main = getLine >>= print . foldl' (update crcTable) 0xffff
