-- expect: reject: is used twice
import Data.IORef
import Lozenge

main :: IO ()
main = do
  ref <- newDia >>= newIORef
  readIORef ref >>= freeDia
  readIORef ref >>= freeDia
