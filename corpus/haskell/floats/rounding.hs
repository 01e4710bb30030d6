-- needs: floats
-- From floats to whole numbers of several types, and back.
import Data.Int
import Data.Word

samples :: [Double]
samples = [0, -0.0, 0.49999999999999994, 0.5, -0.5, 1.5, 2.5, -2.5, -3.5, 300.7, -129.2, 4503599627370497, 9.223372036854775e18, -9.223372036854775808e18]

main :: IO ()
main = do
  one <- readLn
  mapM_ (\a -> print (truncate a :: Int, round a :: Integer, floor a :: Int8, ceiling a :: Word16, properFraction a :: (Int, Double))) (map (* one) samples)
  print [round (a * one) :: Word64 | a <- [1.8e19, 9.3e18, -1e19, 1e30, 1 / 0]]
  print [floor (realToFrac (a * one) :: Float) :: Int | a <- [-0.1, 16777217, 1e10]]
  let n = truncate one :: Int
  print (fromIntegral (n * maxBound) :: Double, fromIntegral (n * 16777217) :: Float, fromIntegral (toInteger n) :: Float)
  print (realToFrac n :: Double, realToFrac (toInteger n) :: Float, toEnum n :: Double, fromEnum (one * 3.9))
