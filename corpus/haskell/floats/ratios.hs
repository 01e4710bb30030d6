-- needs: floats
import Data.Ratio

main :: IO ()
main = do
  n <- readLn
  let third = n % 3 :: Rational
  print (third + 1 % 6, third - 0.5, third * 9, 2 / third, recip (negate third), third ^^ (-2), abs (-third), signum third)
  print (numerator (6 % (-4 * n)), denominator (6 % (-4 * n)), Just third, compare third 0.33, third == 2 % 6)
  print [(truncate r, round r, floor r, ceiling r) :: (Int, Int, Int, Int) | r <- [third * 7.5, third * (-10.5), third]]
  print (properFraction (third * (-7)) :: (Integer, Rational), [third, 2 * third .. 1.5], [third .. 2], succ third, fromEnum (third * 8))
  print (fromRational third :: Double, fromRational (-third / 1e17) :: Float, fromRational (third * 3e18) :: Double)
  print (toRational (fromInteger n * 0.1 :: Double), toRational (fromInteger n * 1e10 :: Float), toRational n)
  print (approxRational (fromInteger n * pi :: Float) 0.015625, approxRational third 0.5, approxRational (-third) 0.01)
  print (fromInteger n % 4 + 1.25e1 :: Ratio Int, realToFrac third :: Double, realToFrac n :: Rational)
  line <- getLine
  print (read line :: Rational)
