-- needs: floats
-- The edges of `show`: where the notation changes, the ends of each type, and numbers whose shortest
-- digits lie on a midpoint.
import GHC.Float

doubles :: [Double]
doubles =
  [ 0, -0.0, 1, -1, 0.1, 0.09999999999999999, 9999999, 1e7, 12345678.9, 1e21, 1e22, 1e23, 9.5367431640625e-7
  , 5e-324, 1e-323, 2.2250738585072014e-308, 2.225073858507201e-308, 4.450147717014403e-308
  , 1.7976931348623157e308, 9007199254740992, 9007199254740993, 8.41e21, 2e23, 0.3, 2.5e-2, 1 / 0, -1 / 0
  ]

floats :: [Float]
floats = [0, -0.0, 0.1, 1e7, 1e-45, 1.1754944e-38, 3.4028235e38, 16777217, 8.589973e9, 33554448, 7.0385307e-26]

main :: IO ()
main = do
  one <- readLn
  mapM_ (print . (* one)) doubles
  print (map (* double2Float one) floats)
  print (Just (negate one), Just one, Left (negate 0 * one) :: Either Double (), (one - 1) / 0)
  putStrLn (showsPrec 6 (negate one) "" ++ showsPrec 7 (negate one / 0) "!")
