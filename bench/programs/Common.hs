-- What the programs share.
module Common (nextRandom, randoms, digest) where

import Data.Bits

nextRandom :: Int -> Int
nextRandom x = (x * 1103515245 + 12345) .&. 0x7fffffff

-- The first 2^31 all differ.
randoms :: Int -> [Int]
randoms n = take n (iterate nextRandom 1)

digest :: Int -> Int -> Int
digest hash x = (hash * 31 + x) .&. 0xffffffff
