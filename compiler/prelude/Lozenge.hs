-- What Lozenge has that Haskell does not.
module Lozenge
  ( World, primReadInt, primPrintInt, primReadByte, primWriteByte, primAtEnd
  ) where

primPrintInt :: Int -> World -> World
primPrintInt = primPrint
