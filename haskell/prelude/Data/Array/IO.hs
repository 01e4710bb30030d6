module Data.Array.IO (module Data.Array.MArray, IOArray, IOUArray, hGetArray, hPutArray) where

import Data.Array.MArray
import Internal.Array (sizeIn)
import Internal.Handle
import Internal.MutableArray

hGetArray :: Handle -> IOUArray Int Word8 -> Int -> IO Int
hGetArray handle a n = fitting a n >> getBytes handle (unsafeWrite a) n

hPutArray :: Handle -> IOUArray Int Word8 -> Int -> IO ()
hPutArray handle a n = fitting a n >> putBytes handle (unsafeRead a) n

fitting :: IOUArray Int Word8 -> Int -> IO ()
fitting (IOUArray (Mutable x _)) n = if n > sizeIn x then fail "the array has fewer bytes" else pure ()
