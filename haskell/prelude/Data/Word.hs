-- The unsigned integer types, which wrap.
module Data.Word
  ( Word, Word8, Word16, Word32, Word64, byteSwap16, byteSwap32, byteSwap64
  , bitReverse8, bitReverse16, bitReverse32, bitReverse64
  ) where

byteSwap16, bitReverse16 :: Word16 -> Word16
byteSwap16 = swapGroups 8
bitReverse16 = reverseEachByte . byteSwap16

byteSwap32, bitReverse32 :: Word32 -> Word32
byteSwap32 = swapGroups 8 . swapGroups 16
bitReverse32 = reverseEachByte . byteSwap32

byteSwap64, bitReverse64 :: Word64 -> Word64
byteSwap64 = swapGroups 8 . swapGroups 16 . swapGroups 32
bitReverse64 = reverseEachByte . byteSwap64

bitReverse8 :: Word8 -> Word8
bitReverse8 = reverseEachByte

reverseEachByte :: Machine a => a -> a
reverseEachByte = swapGroups 1 . swapGroups 2 . swapGroups 4

-- Exchanges each group of so many bits with its neighbour.
swapGroups :: Machine a => Int -> a -> a
swapGroups size a = primOr (primShl (primAnd a lower) size) (primAnd (primShr a size) lower)
  where
    lower = maxBound `quot` (primShl 1 size + 1)
