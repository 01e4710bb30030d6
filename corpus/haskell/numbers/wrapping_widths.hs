-- Overflow and conversion in the fixed-width integer types.
import Data.Bits
import Data.Int
import Data.Word

factorial :: (Num a, Enum a) => a -> a
factorial n = product [1 .. n]

saturating :: (Bounded a, Ord a, Num a) => a -> a -> a
saturating a b = if a + b < a then maxBound else a + b

main :: IO ()
main = do
  n <- readLn :: IO Int
  let w = fromIntegral n :: Word8
      i = fromIntegral n :: Int8
  print (w + w, w * w, negate w, w - 201, saturating w w)
  print (i, i * 3, abs (minBound :: Int8), i `shiftR` 2, w `shiftR` 2)
  print (fromIntegral i :: Word16, fromIntegral i :: Word64, fromIntegral w :: Int32)
  print (factorial 10 :: Int16, factorial 15 :: Int32, factorial 15 :: Word32, factorial 25 :: Int)
  print (maxBound + n, (2 :: Word) ^ 63 `div` 3)
  print [w, w + 20 ..]
  print (take 5 [maxBound - 2 :: Int16 ..])
