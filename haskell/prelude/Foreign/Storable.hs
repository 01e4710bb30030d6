module Foreign.Storable
  ( Storable (sizeOf, alignment, peek, poke, peekElemOff, pokeElemOff, peekByteOff, pokeByteOff)
  ) where

import Internal.Storable
