-- expect: reject: references or mutable arrays pile up
import Control.Monad
import Data.IORef

main :: IO ()
main = readLn >>= \n -> replicateM n (newIORef 'x') >>= mapM_ (readIORef >=> putChar)
