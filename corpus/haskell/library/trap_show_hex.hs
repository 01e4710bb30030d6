-- expect: trap
-- A negative number in hexadecimal.
import Numeric

main :: IO ()
main = do
  n <- readLn :: IO Int
  mapM_ print [length (showHex k "") | k <- [n, -n]]
