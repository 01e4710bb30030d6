-- These copy, and so are safe.
module Data.Array.Unsafe (unsafeFreeze, unsafeThaw) where

import Internal.Array
import Internal.Index
import Internal.MutableArray

unsafeFreeze :: (Ix i, MArray a e m, IArray b e) => a i e -> m (b i e)
unsafeFreeze = freeze

unsafeThaw :: (Ix i, IArray a e, MArray b e m) => a i e -> m (b i e)
unsafeThaw = thaw
