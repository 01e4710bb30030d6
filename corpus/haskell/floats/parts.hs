-- needs: floats,libm
-- `RealFloat`, and what comparisons do with -0 and NaN.
describe :: (RealFloat a, Show a) => a -> IO ()
describe a = do
  print (decodeFloat a, exponent a, significand a, scaleFloat 3 a, scaleFloat (-1080) a, scaleFloat maxBound a)
  print (isNaN a, isInfinite a, isDenormalized a, isNegativeZero a, signum a, abs a, recip a)

main :: IO ()
main = do
  one <- readLn :: IO Double
  mapM_ (describe . (* one)) [0, -0.0, 1, -0.75, 5e-324, 1e-310, 1.7e308, -1 / 0]
  mapM_ (describe . (* realToFrac one)) [0, 0.1, -1e-45, 3e38 :: Float]
  print (floatRadix one, floatDigits one, floatRange one, floatRange (0 :: Float), isIEEE one)
  let n = round one
  print [encodeFloat (n * m) e :: Double | (m, e) <- [(3, -1075), (1, -1075), (-5, 1022), (1, 1024), (0, 5), (9007199254740993, 0), (1, minBound)]]
  print [encodeFloat (n * m) e :: Float | (m, e) <- [(3, -150), (16777217, 1), (-1, 128)]]
  let nan = (one - 1) / 0
  print (nan == nan, nan /= nan, nan < 1, nan >= 1, compare nan 1, compare 1 nan, max nan 1, max 1 nan, min nan 1)
  print (0 == negate (one - 1), max 0 (negate (one - 1)), sum [negate (one - 1)], maximum [one, nan, 0], nan `elem` [nan])
  print [atan2 (y * one) x | y <- [1, 0, -0.0, -1], x <- [1, 0, -0.0, -1]]
