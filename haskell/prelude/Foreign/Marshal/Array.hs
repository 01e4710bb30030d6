module Foreign.Marshal.Array (allocaArray, advancePtr, pokeArray, copyArray) where

import Foreign.Ptr
import Internal.Storable

-- The length must be known at compile time.
allocaArray :: Storable a => Int -> (Ptr a -> IO b) -> IO b
allocaArray = allocaElements

advancePtr :: forall a. Storable a => Ptr a -> Int -> Ptr a
advancePtr p i = plusPtr p (i * sizeOf (undefined :: a))

pokeArray :: Storable a => Ptr a -> [a] -> IO ()
pokeArray p xs = foldList (\i x -> fmap (\_ -> i + 1) (pokeElemOff p i x)) 0 xs >> pure ()

-- The two must not overlap.
copyArray :: Storable a => Ptr a -> Ptr a -> Int -> IO ()
copyArray to from n = mapM_ (\i -> peekElemOff from i >>= pokeElemOff to i) [0 .. n - 1]
