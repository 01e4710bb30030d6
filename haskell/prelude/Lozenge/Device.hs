-- Device registers. Each access is made once, in order, at the width of its type.
module Lozenge.Device (Register (..), register) where

import Internal.Pointer

class Register a where
  peekVolatile :: Ptr a -> IO a
  pokeVolatile :: Ptr a -> a -> IO ()

instance Machine a => Register a where
  peekVolatile p = IO (primPeekVolatile p)
  pokeVolatile p a = IO (primPokeVolatile p a)

instance Ieee a => Register a where
  peekVolatile p = IO (primPeekVolatile p)
  pokeVolatile p a = IO (primPokeVolatile p a)

-- The register at this address.
register :: Int -> Ptr a
register = plusPtr nullPtr
