-- What Lozenge has that Haskell does not.
module Lozenge
  ( Dia, newDia, freeDia
  , World, primReadInt, primPrintInt, primReadByte, primWriteByte, primAtEnd
  ) where

-- Takes a cell from the pool. The program ends with exit 4 if there is none.
newDia :: IO Dia
newDia = IO primNewDia

-- Gives a cell back. One that is only dropped stays out of the pool.
freeDia :: Dia -> IO ()
freeDia d = writing (primFreeDia d)

primPrintInt :: Int -> World -> World
primPrintInt = primPrint
