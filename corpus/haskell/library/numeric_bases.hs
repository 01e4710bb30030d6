-- Numbers in other bases.
import Data.Int
import Data.Word
import Numeric

bases :: (Integral a, Show a) => a -> IO ()
bases n = putStrLn (showInt n (' ' : showHex n (' ' : showOct n (' ' : ternary))))
  where
    ternary = showIntAtBase 3 ("xyz" !!) n ""

main :: IO ()
main = do
  n <- readLn :: IO Int
  mapM_ bases [0, 1, n, n + 1, maxBound]
  bases (fromIntegral n :: Word8)
  bases (fromIntegral (n - 128) :: Int8)
  bases (fromIntegral (254 - n) :: Word64)
  bases (toInteger n ^ 7)
  putStrLn (unwords [showSigned showHex d k "" | d <- [6, 7], k <- [n, -n]])
