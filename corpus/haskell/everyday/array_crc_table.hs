-- needs: window,statics
-- The usual table for CRC-32.
import Data.Array.Unboxed
import Data.Bits
import Data.Char
import Data.List (foldl')
import Data.Word
import Text.Printf

table :: UArray Word8 Word32
table = array (0, 255) [(i, iterate shift1 (fromIntegral i) !! 8) | i <- [0 .. 255]]
  where
    shift1 c = if testBit c 0 then 0xedb88320 `xor` (c `shiftR` 1) else c `shiftR` 1

crc :: String -> Word32
crc = complement . foldl' step 0xffffffff
  where
    step c x = table ! (fromIntegral c `xor` fromIntegral (ord x)) `xor` (c `shiftR` 8)

main :: IO ()
main = getContents >>= mapM_ (\line -> printf "%08x  %s\n" (crc line) line) . lines
