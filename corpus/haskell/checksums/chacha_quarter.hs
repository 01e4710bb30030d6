-- ChaCha's quarter round on four words, and how fast one flipped bit spreads.
import Data.Bits
import Data.Word
import Numeric (showHex)

type Quad = (Word32, Word32, Word32, Word32)

quarter :: Quad -> Quad
quarter = half 8 7 . half 16 12
  where
    half r s (a, b, c, d) = (a', b', c', d')
      where
        a' = a + b
        d' = (d `xor` a') `rotateL` r
        c' = c + d'
        b' = (b `xor` c') `rotateL` s

toList :: Quad -> [Word32]
toList (a, b, c, d) = [a, b, c, d]

hex8 :: Word32 -> String
hex8 w = let s = showHex w "" in replicate (8 - length s) '0' ++ s

main :: IO ()
main = do
  rounds <- readLn
  let x = (0x11111111, 0x01020304, 0x9b8d6f43, 0x01234567)
      y = (0x11111111, 0x01020304, 0x9b8d6f43, 0x01234566)
      differ p q = sum (map popCount (zipWith xor (toList p) (toList q)))
  putStrLn . unwords . map hex8 . toList $ quarter x
  print . take rounds $ zipWith differ (iterate quarter x) (iterate quarter y)
