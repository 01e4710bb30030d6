module Control.Monad.ST (ST, runST, RealWorld, stToIO) where

import Internal.Mutable

stToIO :: ST RealWorld a -> IO a
stToIO m = IO (\w -> case stepST m Token of (_, a) -> (w, a))
