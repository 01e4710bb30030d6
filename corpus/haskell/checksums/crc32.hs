-- CRC-32 of standard input, bit by bit.
import Data.Bits
import Data.Char (ord)
import Data.Word
import Numeric (showHex)
import System.IO (isEOF)

update :: Word32 -> Char -> Word32
update crc c = iterate shift1 (crc `xor` fromIntegral (ord c)) !! 8
  where
    shift1 r
      | testBit r 0 = (r `shiftR` 1) `xor` 0xEDB88320
      | otherwise = r `shiftR` 1

crc32 :: String -> Word32
crc32 = complement . foldl update maxBound

main :: IO ()
main = do
  putStrLn (showHex (crc32 "123456789") "")
  go 0xFFFFFFFF
  where
    go crc = do
      eof <- isEOF
      if eof then putStrLn (showHex (complement crc) "") else getChar >>= go . update crc
