-- `getLine` among `readLn` and `getChar`, with `read` at several types.
import Control.Monad (forM_)
import Data.Word (Word8)

ints :: IO [Int]
ints = map read . words <$> getLine

main :: IO ()
main = do
  [rows, scale] <- ints
  weights <- ints
  forM_ [1 .. rows] $ \_ -> do
    row <- ints
    print (length row, scale * sum (zipWith (*) weights row))
  k <- readLn :: IO Integer
  sign <- getChar
  rest <- getLine
  print (sign, read rest + k)
  [flag, byte] <- words <$> getLine
  print (not (read flag), read byte + (200 :: Word8))
