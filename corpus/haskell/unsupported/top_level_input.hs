-- expect: reject: may only make a top-level reference or array
import Data.IORef
import System.IO.Unsafe

setting :: IORef Int
setting = unsafePerformIO (readLn >>= newIORef)

main :: IO ()
main = readIORef setting >>= print
