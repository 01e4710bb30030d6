{-# LANGUAGE TupleSections #-}
{-# LANGUAGE ViewPatterns #-}
{-# LANGUAGE TypeApplications #-}
{-# OPTIONS_GHC -Wall #-}
-- Tuple sections, view patterns, type applications and primes in names.
module Main (main) where

import Data.Word (Word8)

lastDigit :: Int -> String
lastDigit ((`mod` 10) -> 0) = "round"
lastDigit (show -> ds) = "ends in " ++ [last ds]

step', _unused :: Int -> Int
step' x' = x'' where x'' = x' + 1
_unused = id

main :: IO ()
main = do
  n <- readLn @Int
  print (map (n,) "ab", map (,True) [1 .. n])
  print ((,'m',) n ())
  mapM_ (putStrLn . lastDigit) [n * 5, step' n]
  print (maxBound @Word8, fromIntegral @Int @Word8 (n * 100))
