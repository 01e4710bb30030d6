module Foreign.Marshal.Utils (with, fromBool, toBool) where

import Foreign.Marshal.Alloc
import Internal.Storable

with :: Storable a => a -> (Ptr a -> IO b) -> IO b
with a body = alloca (\p -> poke p a >> body p)

fromBool :: Num a => Bool -> a
fromBool truth = if truth then 1 else 0

toBool :: (Eq a, Num a) => a -> Bool
toBool = (/= 0)
