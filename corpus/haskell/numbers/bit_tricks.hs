-- Gray codes, bit reversal, submasks and the next number with as many bits.
import Data.Bits
import Data.Word

gray, ungray :: Word16 -> Word16
gray n = n `xor` (n `shiftR` 1)
ungray = foldr1 xor . take 16 . iterate (`shiftR` 1)

binary :: FiniteBits a => a -> String
binary x = [if testBit x i then '1' else '0' | i <- reverse [0 .. finiteBitSize x - 1]]

mirror :: Word16 -> Word16
mirror x = foldl (\acc i -> acc `shiftL` 1 .|. (x `shiftR` i .&. 1)) 0 [0 .. 15]

gosper :: Word16 -> Word16
gosper x = ripple .|. ((x `xor` ripple) `shiftR` 2) `div` lowest
  where
    lowest = x .&. negate x
    ripple = x + lowest

submasks :: Word16 -> [Word16]
submasks m = takeWhile (/= 0) (iterate (\s -> (s - 1) .&. m) m)

main :: IO ()
main = do
  n <- readLn
  mapM_ (putStrLn . binary . ($ n)) [id, gray, ungray . gray, mirror, complement, (`complementBit` 0)]
  print (popCount n, countLeadingZeros n, countTrailingZeros n)
  print (take 6 (iterate gosper n))
  print (submasks n)
