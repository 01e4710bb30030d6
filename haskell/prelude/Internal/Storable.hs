-- `Storable`, with the methods that a program does not see, and memory for its instances.
module Internal.Storable (Storable (..), allocaElements, allocaBytesAligned, withRoomFor) where

import Internal.Pointer

class Storable a where
  -- These never look at their argument.
  sizeOf, alignment :: a -> Int
  -- At least `sizeOf` on every machine, and so known at compile time.
  roomFor :: a -> Int
  -- `alignment`, or 1 for an instance that leaves that out.
  alignmentFor :: a -> Int
  peek :: Ptr a -> IO a
  poke :: Ptr a -> a -> IO ()
  peekElemOff :: Ptr a -> Int -> IO a
  pokeElemOff :: Ptr a -> Int -> a -> IO ()
  peekByteOff :: Ptr b -> Int -> IO a
  pokeByteOff :: Ptr b -> Int -> a -> IO ()
  roomFor ~a = sizeOf a
  alignmentFor ~a = alignment a
  peek p = peekElemOff p 0
  poke p = pokeElemOff p 0
  peekElemOff p i = peekByteOff p (i * sizeOf (undefined :: a))
  pokeElemOff p i a = pokeByteOff p (i * sizeOf a) a
  peekByteOff p offset = peek (plusPtr p offset)
  pokeByteOff p offset = poke (plusPtr p offset)

-- The alignment of a pointer is known only to the C compiler, but every block has it.
allocaElements :: forall a b. Storable a => Int -> (Ptr a -> IO b) -> IO b
allocaElements n body
  | wanted > known = error "alloca: an alignment of over 8 must be known at compile time"
  | otherwise = allocaBytesAligned (n * roomFor (undefined :: a)) known body
  where
    !wanted = alignmentFor (undefined :: a)
    !known = knownOr wanted 8

-- For a count that may come at run time. The action is given it back.
withRoomFor :: Storable a => Int -> (Int -> Ptr a -> IO b) -> IO b
withRoomFor !n body
  | n > most = error "a list for C of over 4096 elements must have a length that is known at compile time"
  | otherwise = allocaElements (max 1 most) (body n)
  where
    !most = knownOr n 4096

-- Of a number that is no power of two, it takes the largest power of two that divides it.
allocaBytesAligned :: Int -> Int -> (Ptr a -> IO b) -> IO b
allocaBytesAligned size wanted body =
  IO (primAlloca size (primAnd wanted (negate wanted)) (\p -> runIO (body p)))

instance Machine a => Storable a where
  sizeOf ~a = widthOf a `quot` 8
  alignment ~a = sizeOf a
  peek p = IO (primPeek p)
  poke p a = IO (primPoke p a)

instance Ieee a => Storable a where
  sizeOf ~a = if fractionBits a == 23 then 4 else 8
  alignment ~a = sizeOf a
  peek p = IO (primPeek p)
  poke p a = IO (primPoke p a)

instance Storable (Ptr a) where
  sizeOf ~_ = primSizeOf (nullPtr :: Ptr (Ptr a))
  alignment ~_ = primSizeOf (nullPtr :: Ptr (Ptr a))
  roomFor ~_ = 8
  peek p = IO (primPeek p)
  poke p a = IO (primPoke p a)

-- As in GHC, it takes four bytes.
instance Storable Bool where
  sizeOf ~_ = 4
  alignment ~_ = 4
  peek p = fmap (/= (0 :: Int32)) (peek (castPtr p))
  poke p truth = poke (castPtr p) (if truth then 1 else 0 :: Int32)

instance Storable Char where
  sizeOf ~_ = 4
  alignment ~_ = 4
  peek p = IO (primPeek p)
  poke p c = IO (primPoke p c)

instance Storable () where
  sizeOf ~_ = 0
  alignment ~_ = 1
  peek _ = pure ()
  poke _ _ = pure ()
