-- needs: floats
-- Literals at floats, at types of the program's own, in patterns, and by default.
{-# LANGUAGE GeneralizedNewtypeDeriving #-}

newtype Mass = Mass Double deriving (Eq, Ord, Show, Num, Fractional)

data Dual = Dual Double Double deriving (Show)

instance Num Dual where
  Dual a b + Dual c d = Dual (a + c) (b + d)
  Dual a b * Dual c d = Dual (a * c) (a * d + b * c)
  negate (Dual a b) = Dual (negate a) (negate b)
  abs = undefined
  signum = undefined
  fromInteger n = Dual (fromInteger n) 0

instance Fractional Dual where
  recip (Dual a b) = Dual (recip a) (negate b / (a * a))
  fromRational r = Dual (fromRational r) 0

name :: Double -> String
name 0 = "zero"
name 0.5 = "half"
name (-1.5e0) = "less"
name _ = "other"

mean :: Fractional a => [a] -> a
mean xs = sum xs / fromIntegral (length xs)

main :: IO ()
main = do
  x <- readLn
  print (Mass x * 1.989e30 / 6.674e-11, -2.5 / Dual x 1 + 0.1)
  print (map name [x - 1, negate (x - 1), x / 2, x * (-1.5), x])
  print (x * 1e999, x * 1e-999, x * 100000000000000000000000, x * 0xffffffffffffffffff, x * 0.1000000000000000055511151231257827, -0 * x)
  print (1.00000005960464477539062501 * realToFrac x :: Float)
  print (mean [1, 2, 4], 2 ^ 3 / 5, round 2.5, 7 `div` 2, sqrt 16, fromIntegral (length "abc") * 1.5)
