-- needs: floats,libm
-- The functions of the C library, at both types.
import Numeric (expm1, log1mexp, log1p, log1pexp)

each :: Floating a => a -> [a]
each x =
  [ pi * x, exp x, log x, sqrt x, x ** 2.5, logBase 2 x, sin x, cos x, tan x, asin x, acos x, atan x
  , sinh x, cosh x, tanh x, asinh x, acosh (x + 1), atanh x, log1p x, expm1 x, log1pexp x
  , log1mexp (negate x), x ^ 5, x ^^ (-3)
  ]

-- The last digit is the C library's to choose.
main :: IO ()
main = do
  x <- readLn :: IO Double
  print [round (y * 1e12) :: Int | y <- each x]
  print [round (y * 1e4) :: Int | y <- each (realToFrac x :: Float)]
  print (sqrt (negate x), log (x - x), (x - x) ** 0, exp (x * 1e4))
