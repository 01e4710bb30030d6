-- Memory on the stack. Its size and alignment are known at compile time, and it is always aligned
-- for any integer.
module Foreign.Marshal.Alloc (alloca, allocaBytes, allocaBytesAligned) where

import Internal.Storable

alloca :: Storable a => (Ptr a -> IO b) -> IO b
alloca = allocaElements 1

allocaBytes :: Int -> (Ptr a -> IO b) -> IO b
allocaBytes size = allocaBytesAligned size 8
