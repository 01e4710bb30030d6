-- The longest numerals of each base, and strides that span a whole type.
import Data.Int
import Data.Word
import Numeric

main :: IO ()
main = do
  one <- readLn :: IO Int
  let least = minBound + one - 1 :: Int
      most = maxBound - fromIntegral one + 1 :: Word64
  print (Just least, Just (negate one), Just most, [least, 0, maxBound])
  print (map (length . show) [least, -10, -9, 0, 9, 10, 10 ^ 12 - one, 10 ^ 12, 10 ^ 13])
  print (zip (show (Just least)) [one ..])
  mapM_ (\n -> putStrLn (showHex n " " ++ showOct n "")) [0, 7, 8, 15, 16, most `div` 2, most]
  putStrLn (showHex (fromIntegral one * 127 :: Int8) (showOct (toInteger one * 4096) "!"))
  print (length (showHex most "" ++ show least ++ filter (/= 'b') "abc"))
  print (take 3 [least, least + 1 ..], take 3 [most, most - 1 ..], take 3 [most, most ..])
  print ([least, maxBound ..], [0, most ..], [most, 0 .. 1], [one, 3 .. 0], [one, 0 .. 2])
  print (length [minBound, minBound + fromIntegral one .. maxBound :: Int8])
