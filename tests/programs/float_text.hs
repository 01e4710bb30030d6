-- Shows floats, and reads them back: n random patterns of bits, and then those at each power of two.
import Data.Bits
import Data.Word
import GHC.Float

scramble :: Word64 -> Word64
scramble = mix 31 . (* 0x94d049bb133111eb) . mix 27 . (* 0xbf58476d1ce4e5b9) . mix 30 . (* 0x9e3779b97f4a7c15)
  where
    mix by x = x `xor` shiftR x by

line :: Word64 -> Word32 -> IO ()
line wide narrow = do
  let x = castWord64ToDouble wide
      y = castWord32ToFloat narrow
  putStr (shows x " " ++ shows y " ")
  print (isNaN x || castDoubleToWord64 (read (show x)) == wide, isNaN y || castFloatToWord32 (read (show y)) == narrow)

main :: IO ()
main = do
  n <- readLn
  mapM_ (\bits -> line bits (fromIntegral bits)) (map scramble [1 .. n])
  sequence_ [line (shiftL e 52 + near - 1) (fromIntegral (shiftL e 23 + near - 1)) | e <- [0 .. 2047], near <- [0 .. 2]]
