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
  -- The rest of a range that has been looked into.
  let resumed r = case r of
        [] -> putStrLn "empty"
        x : rest -> print (x, length rest, drop 0 rest, drop 1 rest, drop 3 rest, sum rest, zip rest r)
  mapM_ (\k -> resumed [n+k..]) [-4, -3, -2, -1]
  mapM_ (\k -> resumed [n..n+k]) [0, 1]
  mapM_ (\k -> resumed [maxBound-k .. maxBound - fromIntegral (n-127) :: Word64]) [0, 1, 2]
  -- Steps of every sign and size, pushed and pulled, with the ends of the type for ends.
  let strides ends = sequence_ [print (summary [a, b .. z]) | a <- ends, b <- ends, z <- ends]
      summary r = (take 3 r, sum [i * toInteger x | (i, x) <- zip [1 .. 300] r])
  strides [n + 1, 0, n - 1, n]
  strides [0, fromIntegral n, maxBound :: Word8]
  print (take 2 ['\1114111', '\1114111' ..], ['e', 'c' .. 'a'], ['\2', '\1' ..], ['b', 'b' .. 'a'])
