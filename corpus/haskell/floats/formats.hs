-- needs: floats
-- The notations of Numeric.
import Numeric

samples :: [Double]
samples = [0, -0.0, 0.05, 0.25, 0.35, 0.5, 2.5, -0.004, 9.995, 99.96, 1234.5, 1e7, 9999999.5, 1.5e-10, 1e25, 1 / 0]

main :: IO ()
main = do
  one <- readLn
  let each f = mapM_ (\places -> putStrLn (unwords [f places (a * one) "" | a <- samples])) [Nothing, Just (-1), Just 1, Just 2, Just 20]
  mapM_ each [showEFloat, showFFloat, showGFloat, showFFloatAlt, showGFloatAlt]
  putStrLn (unwords [showHFloat (a * one) "" | a <- 5e-324 : samples])
  putStrLn (showHFloat (realToFrac one / 3 :: Float) (showFloat (negate one) ""))
  print (floatToDigits 10 (one / 8), floatToDigits 10 (one - 1), floatToDigits 2 (realToFrac one * 5.5 :: Float))
  print (fromRat (toRational one / 3) :: Float)
  line <- getLine
  print (readFloat line :: [(Double, String)], readFloat line :: [(Rational, String)])
