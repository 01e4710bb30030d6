-- Memory on the stack, of a size that is known at compile time. It is aligned for any integer.
module Foreign.Marshal.Alloc (alloca, allocaBytes) where

import Internal.Storable

alloca :: forall a b. Storable a => (Ptr a -> IO b) -> IO b
alloca = allocaBytes (roomFor (undefined :: a))

allocaBytes :: Int -> (Ptr a -> IO b) -> IO b
allocaBytes size body = IO (primAlloca size (\p -> runIO (body p)))
