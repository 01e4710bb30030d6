-- More elements are kept than `nubBy` remembers, and the late ones match the early ones.
import Data.List

main :: IO ()
main = readLn >>= \n -> print (drop 255 (nubBy (\a b -> b - a == 262 || b - a == 1 && a == 3) [1 .. n :: Int]))
