-- Project Euler 2: the sum of the even Fibonacci numbers below a limit.
module Main where

import Data.List (unfoldr)

fibs :: [Integer]
fibs = unfoldr (\(a, b) -> Just (a, (b, a + b))) (1, 2)

solve :: Integer -> Integer
solve limit = sum . filter even . takeWhile (< limit) $ fibs

main :: IO ()
main = do
  limit <- readLn
  print (solve limit)
  print (take 10 fibs)
  print $ head [i | (i, f) <- zip [1 :: Int ..] fibs, f > limit]
