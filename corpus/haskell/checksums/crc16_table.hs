-- CRC-16/CCITT by a computed table of nibbles, checked against the bitwise version.
import Data.Bits
import Data.List (foldl')
import Data.Word

times :: Int -> (a -> a) -> a -> a
times 0 _ x = x
times n f x = times (n - 1) f (f x)

clock :: Word16 -> Word16
clock r = (r `shiftL` 1) `xor` (if r .&. 0x8000 /= 0 then 0x1021 else 0)

table :: [Word16]
table = [times 4 clock (n `shiftL` 12) | n <- [0 .. 15]]

slow, fast :: [Word8] -> Word16
slow = foldl' (\r b -> times 8 clock (r `xor` fromIntegral b `shiftL` 8)) 0xffff
fast = foldl' nibble 0xffff . concatMap (\b -> [b `shiftR` 4, b .&. 15])
  where
    nibble r n = r `shiftL` 4 `xor` table !! (fromIntegral (r `shiftR` 12) `xor` fromIntegral n)

main :: IO ()
main = do
  n <- readLn
  let message = take n (iterate (\b -> b * 5 + 3) 1)
  print table
  print (slow message, fast message)
  print (fast (map (toEnum . fromEnum) "123456789"))
