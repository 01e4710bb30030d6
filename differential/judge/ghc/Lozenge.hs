-- Lets GHC run programs that use cells. As in the oracle, a cell carries nothing.
module Lozenge (Dia, newDia, freeDia) where

data Dia = Cell

-- This pool is never empty.
newDia :: IO Dia
newDia = return Cell

freeDia :: Dia -> IO ()
freeDia Cell = return ()
