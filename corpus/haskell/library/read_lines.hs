import Control.Monad
import Data.Word

main :: IO ()
main = do
  n <- readLn
  replicateM_ n (readLn >>= \a -> print (a :: Int))
  replicateM_ n (readLn >>= \a -> print (a :: Integer))
  readLn >>= \a -> print (a :: Word8)
