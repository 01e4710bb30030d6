{-# LANGUAGE FlexibleContexts, MagicHash, UnboxedTuples #-}

-- Lozenge.Array as a GHC user would have it: unboxed, checked, and updated in place. That is safe
-- only because Lozenge has checked that the program uses each array once.
module Lozenge.Array (Array, listArray, get, set, Table, freeze, (!)) where

import Data.Array.IO (IOUArray, MArray, newArray_, readArray, writeArray)
import Data.Array.Unboxed (IArray, UArray, (!))
import Data.Array.Unsafe (unsafeFreeze)
import GHC.Exts (RealWorld, State#)
import GHC.IO (IO (..), unIO)

-- The token orders the accesses.
data Array a = Array !(IOUArray Int a) (State# RealWorld)

type Table a = UArray Int a

listArray :: MArray IOUArray a IO => Int -> [a] -> IO (Array a)
listArray capacity xs = do
  items <- newArray_ (0, capacity - 1)
  foldr (\x next i -> writeArray items i x >> (next $! i + 1)) (\_ -> pure ()) xs 0
  IO (\token -> (# token, Array items token #))
{-# INLINE listArray #-}

get :: MArray IOUArray a IO => Int -> Array a -> (a, Array a)
get i (Array items token) = case unIO (readArray items i) token of
  (# after, x #) -> (x, Array items after)
{-# INLINE get #-}

set :: MArray IOUArray a IO => Int -> a -> Array a -> Array a
set i x (Array items token) = case unIO (writeArray items i x) token of
  (# after, () #) -> Array items after
{-# INLINE set #-}

freeze :: (MArray IOUArray a IO, IArray UArray a) => Array a -> Table a
freeze (Array items token) = case unIO (unsafeFreeze items) token of (# _, table #) -> table
{-# INLINE freeze #-}
