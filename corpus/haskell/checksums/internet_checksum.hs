-- The ones' complement checksum of an IPv4 header built from a record.
import Data.Bits
import Data.Word
import Numeric (showHex)

data Header = Header
  { ttl :: Word8
  , protocol :: Word8
  , checksum :: Word16
  , source, destination :: [Word8]
  }

serialise :: Header -> [Word8]
serialise h =
  [0x45, 0, 0, 0x73, 0, 0, 0x40, 0, ttl h, protocol h]
    ++ map fromIntegral [checksum h `shiftR` 8, checksum h]
    ++ source h
    ++ destination h

words16 :: [Word8] -> [Word32]
words16 (hi : lo : rest) = fromIntegral hi * 256 + fromIntegral lo : words16 rest
words16 [hi] = [fromIntegral hi * 256]
words16 [] = []

compute :: Header -> Word16
compute = complement . fromIntegral . until (<= 0xffff) carry . sum . words16 . serialise
  where carry s = (s .&. 0xffff) + (s `shiftR` 16)

main :: IO ()
main = do
  t <- readLn
  let blank = Header t 17 0 [192, 168, 0, 1] [192, 168, 0, 199]
      sealed = blank {checksum = compute blank}
  putStrLn (unwords [showHex w "" | w <- words16 (serialise sealed)])
  print (compute sealed, compute sealed {ttl = t - 1})
