import Foreign
import Foreign.C.Types

describe :: (Show a, Bounded a, Integral a, Storable a, Bits a) => Int -> a -> IO ()
describe n zero = do
  let x = fromIntegral n `asTypeOf` zero
  back <- with (complement x) peek
  print (sizeOf x, minBound `asTypeOf` x, maxBound `asTypeOf` x, x * x `div` 3, back)

main :: IO ()
main = do
  n <- readLn
  describe n (CChar 0) >> describe n (CSChar 0) >> describe n (CUChar 0) >> describe n (CBool 0)
  describe n (CShort 0) >> describe n (CUShort 0) >> describe n (CInt 0) >> describe n (CUInt 0)
  describe n (CLong 0) >> describe n (CULong 0) >> describe n (CLLong 0) >> describe n (CULLong 0)
  describe n (CSize 0) >> describe n (CPtrdiff 0) >> describe n (CIntPtr 0) >> describe n (CUIntPtr 0)
