-- Wrapping and ranges at the ends of the integer types.
import Data.Int
import Data.Word
import Data.Bits
main = do
  n <- readLn :: IO Int8
  print (abs n, negate n, n-1, n*n, fromIntegral n :: Word64, n `shiftR` 9, n `rem` (-1), n `mod` (-1), popCount n)
  print ([n+253..] , [maxBound-1 :: Word64 ..], [n+2,n+1..], take 3 [n,n..n], [250,253..] :: [Word8])
  print ([maxBound-3, maxBound-1 ..] :: [Int], [minBound, 0 .. maxBound] :: [Int], [n,127..])
  print (300 :: Word8, -1 :: Word32, 18446744073709551617 :: Int, gcd n 0, 2^(63::Int) :: Int)
