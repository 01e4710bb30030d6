-- expect: reject: a list grows at run time
import Control.Monad
import Data.IORef

main :: IO ()
main = do
  n <- readLn
  seen <- newIORef []
  forM_ [1 .. n :: Int] (\i -> modifyIORef seen (i :))
  readIORef seen >>= print
