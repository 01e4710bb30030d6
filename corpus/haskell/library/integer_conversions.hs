-- Conversion between widths, reading at each, and reversal of bytes and bits.
import Data.Int
import Data.Word

everyWidth :: Integral a => a -> IO ()
everyWidth n = do
  print (to n :: Int8, to n :: Int16, to n :: Int32, to n :: Int64, to n :: Int)
  print (to n :: Word8, to n :: Word16, to n :: Word32, to n :: Word64, to n :: Word)

to :: (Integral a, Num b) => a -> b
to = fromIntegral

main :: IO ()
main = do
  (readLn :: IO Int16) >>= everyWidth
  (readLn :: IO Word8) >>= everyWidth
  (readLn :: IO Word32) >>= everyWidth
  (readLn :: IO Word64) >>= everyWidth
  (readLn :: IO Integer) >>= everyWidth
  w <- readLn :: IO Word64
  print (byteSwap16 (to w), byteSwap32 (to w), byteSwap64 w)
  print (bitReverse8 (to w), bitReverse16 (to w), bitReverse32 (to w), bitReverse64 w)
