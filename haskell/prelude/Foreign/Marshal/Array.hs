module Foreign.Marshal.Array
  ( allocaArray, allocaArray0, advancePtr, peekArray, peekArray0, pokeArray, pokeArray0, lengthArray0
  , withArray, withArray0, withArrayLen, withArrayLen0, copyArray, moveArray
  ) where

import Internal.Pointer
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

moveArray :: Storable a => Ptr a -> Ptr a -> Int -> IO ()
moveArray to from n = mapM_ move [0 .. n - 1]
  where
    !isUpwards = primMinusPtr to from > 0
    move j = let !i = if isUpwards then n - 1 - j else j in peekElemOff from i >>= pokeElemOff to i

allocaArray0 :: Storable a => Int -> (Ptr a -> IO b) -> IO b
allocaArray0 n = allocaArray (n + 1)

-- The list is a copy, in an array of its own.
peekArray :: Storable a => Int -> Ptr a -> IO [a]
peekArray n p
  | hasHeap () = traverse (peekElemOff p) [0 .. n - 1]
  | n > most = error "peekArray: a length of over 65536 must be known at compile time"
  | otherwise = do
      copy <- IO (primNewArray (max 0 most)) >>= \empty -> foldList more empty [0 .. n - 1]
      case primFreeze copy of (frozen, size) -> pure (table (primAt frozen) size)
  where
    !most = knownOr n 65536
    more copy i = fmap (primPush copy) (peekElemOff p i)

lengthArray0 :: (Storable a, Eq a) => a -> Ptr a -> IO Int
lengthArray0 end p = go 0
  where
    go i = peekElemOff p i >>= \x -> if x == end then pure i else go (i + 1)

peekArray0 :: (Storable a, Eq a) => a -> Ptr a -> IO [a]
peekArray0 end p = lengthArray0 end p >>= \n -> peekArray n p

pokeArray0 :: Storable a => a -> Ptr a -> [a] -> IO ()
pokeArray0 end p xs = pokeArray p (xs ++ [end])

withArray :: Storable a => [a] -> (Ptr a -> IO b) -> IO b
withArray xs body = withArrayLen xs (\_ -> body)

withArray0 :: Storable a => a -> [a] -> (Ptr a -> IO b) -> IO b
withArray0 end xs = withArray (xs ++ [end])

withArrayLen :: Storable a => [a] -> (Int -> Ptr a -> IO b) -> IO b
withArrayLen xs body = withRoomFor (length xs) $ \n p -> pokeArray p xs >> body n p

withArrayLen0 :: Storable a => a -> [a] -> (Int -> Ptr a -> IO b) -> IO b
withArrayLen0 end xs body = withArrayLen (xs ++ [end]) (\n -> body (n - 1))
