-- input: 268435456
-- counted: 4194304
-- small: 64
-- Rounds of the Tiny Encryption Algorithm on one block.
{-# LANGUAGE BangPatterns #-}
import Data.Bits
import Data.Word

mix :: Word32 -> Word32 -> Word32 -> Word32 -> Word32
mix k0 k1 total v = (shiftL v 4 + k0) `xor` (v + total) `xor` (shiftR v 5 + k1)

encrypt :: Int -> Word32 -> (Word32, Word32) -> (Word32, Word32)
encrypt 0 !_ block = block
encrypt n before (!a, !b) = encrypt (n - 1) total (a', b')
  where
    total = before + 0x9e3779b9
    !a' = a + mix 0xa341316c 0xc8013ea4 total b
    !b' = b + mix 0xad90777d 0x7e95761e total a'

main :: IO ()
main = do
  rounds <- readLn
  let (a, b) = encrypt rounds 0 (1, 2)
  print a
  print b
