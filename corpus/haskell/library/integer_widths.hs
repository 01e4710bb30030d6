-- Arithmetic wraps at each width.
import Data.Int
import Data.Word

edges :: (Integral a, Bounded a, Show a) => a -> IO ()
edges n = do
  let low = minBound + n - 3
      high = maxBound - n + 3
  print (low, high, high + 1, low - 1, high * high, negate low, abs low, signum low, signum high)
  print (low `quotRem` n, low `divMod` n, high `divMod` negate n, n ^ 41, succ low, pred high)
  print ([high - n ..], [low + n, low + 1 ..], toEnum 100 + n, fromEnum n, Just low)

main :: IO ()
main = do
  n <- readLn :: IO Int
  edges n
  edges (fromIntegral n :: Int8)
  edges (fromIntegral n :: Int16)
  edges (fromIntegral n :: Int32)
  edges (fromIntegral n :: Int64)
  edges (fromIntegral n :: Word)
  edges (fromIntegral n :: Word8)
  edges (fromIntegral n :: Word16)
  edges (fromIntegral n :: Word32)
  edges (fromIntegral n :: Word64)
