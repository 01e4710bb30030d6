-- The conversions of GHC.Float that programs use.
module GHC.Float
  ( castWord32ToFloat, castFloatToWord32, castWord64ToDouble, castDoubleToWord64
  , float2Double, double2Float, int2Double, int2Float, double2Int, float2Int
  ) where

castWord32ToFloat :: Word32 -> Float
castWord32ToFloat = primFloatFromBits

castFloatToWord32 :: Float -> Word32
castFloatToWord32 = primFloatToBits

castWord64ToDouble :: Word64 -> Double
castWord64ToDouble bits = fromBits (primConvert bits)

castDoubleToWord64 :: Double -> Word64
castDoubleToWord64 a = primConvert (toBits a)

float2Double :: Float -> Double
float2Double = nearest

double2Float :: Double -> Float
double2Float = nearest

int2Double :: Int -> Double
int2Double = nearest

int2Float :: Int -> Float
int2Float = nearest

double2Int :: Double -> Int
double2Int = orLeast

float2Int :: Float -> Int
float2Int = orLeast

-- As on x86-64, what does not fit gives the least `Int`.
orLeast :: Ieee a => a -> Int
orLeast a = if abs a < 9223372036854775808 then primTruncate a else minBound
