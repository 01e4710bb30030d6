-- needs: window,statics
-- Bytes in and bytes out, whatever they are.
import Data.Bits
import Data.Char
import System.IO

main :: IO ()
main = do
  hSetBinaryMode stdin True
  hSetBinaryMode stdout True
  interact (concatMap escape)
  where
    escape c
      | ord c >= 0x80 || c == '}' = ['}', chr (ord c .&. 0x7f `xor` 0x20)]
      | otherwise = [c]
