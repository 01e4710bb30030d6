-- needs: floats,libm
import Data.Complex
import Numeric (expm1, log1p)

-- The last digit of a function of the C library is its own to choose.
roughly :: Complex Double -> (Int, Int)
roughly z = (round (realPart z * 1e11), round (imagPart z * 1e11))

main :: IO ()
main = do
  z <- readLn :: IO (Complex Double)
  print (z, Just z, z * z, z / (3 :+ 4), 1e-30 / z, z - 1, abs z, signum z, conjugate z, magnitude (z * 1e200), sqrt z, sqrt (-4 :: Complex Float))
  mapM_ (\f -> print (roughly (f z))) [exp, log, sin, cos, tan, sinh, cosh, tanh, asin, acos, atan, asinh, acosh, atanh, log1p, expm1, (** 1.5), (2 **), (* pi)]
  print (roughly (cis (phase z)), roughly (uncurry mkPolar (polar z)), 0 ** z, z ** 0, fmap negate z, sum z, z >>= pure)
