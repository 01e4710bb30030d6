-- Elements by their offsets from 0, which are checked all the same.
module Data.Array.Base (unsafeAt, unsafeRead, unsafeWrite, numElements, getNumElements) where

import Internal.Array
import Internal.Cells
import Internal.Index
import Internal.MutableArray

unsafeAt :: (IArray a e, Ix i) => a i e -> Int -> e
unsafeAt a k = case toArray a of Array x elements -> let !own = within x k in elementAt elements own

numElements :: (IArray a e, Ix i) => a i e -> Int
numElements a = sizeIn (extentOf a)

getNumElements :: (MArray a e m, Ix i) => a i e -> m Int
getNumElements a = fmap sizeIn (extentOfMutable a)
