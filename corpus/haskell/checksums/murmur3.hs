-- MurmurHash3 (32 bits) over a list of bytes, four at a time.
import Data.Bits
import Data.Char (ord)
import Data.Function ((&))
import Data.Word
import Numeric (showHex)

murmur3 :: Word32 -> [Word8] -> Word32
murmur3 seed bytes = avalanche (body seed bytes `xor` fromIntegral (length bytes))
  where
    body h (a : b : c : d : rest) =
      body (rotateL (h `xor` scramble (pack [a, b, c, d])) 13 * 5 + 0xe6546b64) rest
    body h end = h `xor` scramble (pack end)
    pack = foldr (\b w -> w `shiftL` 8 .|. fromIntegral b) 0
    scramble k = rotateL (k * 0xcc9e2d51) 15 * 0x1b873593

avalanche :: Word32 -> Word32
avalanche h = h & fold 16 & (* 0x85ebca6b) & fold 13 & (* 0xc2b2ae35) & fold 16
  where fold n x = x `xor` (x `shiftR` n)

main :: IO ()
main = do
  seed <- readLn
  let hash s = flip showHex "" . murmur3 s . map (fromIntegral . ord)
  mapM_ (\t -> putStrLn (hash 0 t ++ " " ++ hash seed t)) ["", "test", "Hello, world!"]
