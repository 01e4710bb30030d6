-- expect: reject: an array cannot hold a list
import Data.Array.IO

main :: IO ()
main = (newArray (0, 3) "" :: IO (IOArray Int String)) >>= \a -> readArray a 0 >>= putStrLn
