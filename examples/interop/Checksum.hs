-- A module for C to call. It has exports, and so needs no `main`.
module Checksum where

import Control.Monad (foldM)
import Foreign
import Foreign.C.Types

foreign export ccall adler32 :: Ptr Word8 -> CSize -> IO Word32

adler32 :: Ptr Word8 -> CSize -> IO Word32
adler32 bytes count = combine <$> foldM step (1, 0) [0 .. fromIntegral count - 1]
  where
    step :: (Word32, Word32) -> Int -> IO (Word32, Word32)
    step (a, b) i = do
      byte <- peekElemOff bytes i
      let a' = (a + fromIntegral byte) `rem` 65521
      pure (a', (b + a') `rem` 65521)
    combine :: (Word32, Word32) -> Word32
    combine (a, b) = b `shiftL` 16 .|. a
