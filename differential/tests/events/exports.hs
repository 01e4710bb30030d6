module Exports where

import Data.Word
import Foreign

foreign export ccall triangle :: Int -> Int
foreign export ccall "is_odd" odd :: Word8 -> Bool
foreign export ccall bump :: Ptr Word32 -> IO ()

triangle :: Int -> Int
triangle n = sum [1 .. n]

bump :: Ptr Word32 -> IO ()
bump p = peek p >>= poke p . (+ 1)
