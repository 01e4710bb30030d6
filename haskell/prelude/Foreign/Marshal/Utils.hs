module Foreign.Marshal.Utils
  (with, fromBool, toBool, maybeWith, maybePeek, copyBytes, moveBytes, fillBytes) where

import Foreign.Marshal.Alloc
import Foreign.Marshal.Array
import Internal.Pointer
import Internal.Storable

with :: Storable a => a -> (Ptr a -> IO b) -> IO b
with a body = alloca (\p -> poke p a >> body p)

fromBool :: Num a => Bool -> a
fromBool truth = if truth then 1 else 0

toBool :: (Eq a, Num a) => a -> Bool
toBool = (/= 0)

maybeWith :: (a -> (Ptr b -> IO c) -> IO c) -> Maybe a -> (Ptr b -> IO c) -> IO c
maybeWith lend m body = maybe (body nullPtr) (`lend` body) m

maybePeek :: (Ptr a -> IO b) -> Ptr a -> IO (Maybe b)
maybePeek look p = if p == nullPtr then pure Nothing else fmap Just (look p)

copyBytes, moveBytes :: Ptr a -> Ptr a -> Int -> IO ()
copyBytes to from = copyArray (castPtr to :: Ptr Word8) (castPtr from)
moveBytes to from = moveArray (castPtr to :: Ptr Word8) (castPtr from)

fillBytes :: Ptr a -> Word8 -> Int -> IO ()
fillBytes p byte n = mapM_ (\i -> pokeByteOff p i byte) [0 .. n - 1]
