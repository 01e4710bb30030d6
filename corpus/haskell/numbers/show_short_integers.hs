import Control.Monad
import Data.Int
import Data.Word

main :: IO ()
main = do
  numbers <- map read . words <$> getLine
  forM_ (numbers :: [Int]) $ \n -> do
    let short = fromIntegral n :: Int16
    print (short, Just short, fromIntegral n :: Word16, Just (fromIntegral n :: Int8), fromIntegral n :: Word8)
    print (length (showsPrec 7 short ""), reverse (show short), showsPrec 6 short "!")
