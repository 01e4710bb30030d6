-- Dynamic programming with a boxed array that refers to itself.
import Data.Array

catalan :: Array Int Int
catalan = listArray (0, 20) (1 : [sum [catalan ! i * catalan ! (n - 1 - i) | i <- [0 .. n - 1]] | n <- [1 .. 20]])

main :: IO ()
main = readLn >>= print . (catalan !)
