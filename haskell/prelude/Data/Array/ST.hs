module Data.Array.ST (module Data.Array.MArray, STArray, STUArray, runSTArray, runSTUArray) where

import Data.Array.MArray
import Internal.Array
import Internal.Cells
import Internal.Mutable
import Internal.MutableArray

runSTArray :: (forall s. ST s (STArray s i e)) -> Array i e
runSTArray make = runST (make >>= \(STArray a) -> sealedInST a)

runSTUArray :: (forall s. ST s (STUArray s i e)) -> UArray i e
runSTUArray make = UArray (runST (make >>= \(STUArray a) -> sealedInST a))

sealedInST :: Mutable i e -> ST s (Array i e)
sealedInST (Mutable x cells) = fmap (Array x) (ST (sealCells cells))
