{-# LANGUAGE NumDecimals, NumericUnderscores #-}
import Data.Word

main = do
  print (1e3, 1.5e1, 2.0, 1_200e-2, 0e-5, 1E+2 :: Int)
  print (3e2 :: Word8, 1e30 :: Word32, 1e19 :: Word64)
