-- needs: floats
-- Floats as bits, and in raw memory.
import Foreign
import Foreign.C.Types
import GHC.Float

main :: IO ()
main = do
  x <- readLn
  print (castDoubleToWord64 x, castFloatToWord32 (double2Float x), castWord64ToDouble 1, castWord32ToFloat 0xff800000)
  print (float2Double (double2Float x), int2Double (double2Int (x * 100)), int2Float (float2Int (double2Float x * 1e3)))
  allocaArray 2 $ \p -> do
    pokeElemOff p 1 (CDouble x)
    peekByteOff p 8 >>= \bits -> print (bits :: Word64)
    poke (castPtr p) (CFloat (double2Float x))
    peek (castPtr p) >>= \y -> print (y * 2 :: Float)
  print (sizeOf x, alignment (0 :: Float), sizeOf (0 :: CFloat), sqrt (CDouble x), floor (2.5 :: CFloat) :: CInt)
