-- input: 3000000
-- counted: 50000
-- small: 30
-- The longest Collatz chain that starts at n or below, in `Integer`. The C checks for no overflow.
{-# LANGUAGE BangPatterns #-}
import Data.List (foldl')

chain :: Integer -> Int
chain = go 1
  where
    go !steps 1 = steps
    go steps n = go (steps + 1) (if even n then n `div` 2 else 3 * n + 1)

main :: IO ()
main = do
  n <- readLn
  print (foldl' max 0 (map chain [1 .. n]))
