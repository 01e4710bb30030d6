-- Spaces around a number, a number that wraps, and a last line with no end.
import Data.Word

main :: IO ()
main = do
  readLn >>= \n -> print (n :: Int)
  readLn >>= \n -> print (n :: Word64)
  readLn >>= \n -> print (n :: Word8)
  readLn >>= \n -> print (n :: Integer)
