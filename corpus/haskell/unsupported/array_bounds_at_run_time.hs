-- expect: reject: the size of an array must be known at compile time
import Data.Array

main :: IO ()
main = readLn >>= \n -> print (listArray (1, n :: Int) "abc" ! 1)
