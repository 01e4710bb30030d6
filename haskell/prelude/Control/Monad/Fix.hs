-- Compiled code evaluates fields first, so only a knot through a function or a list can be tied.
module Control.Monad.Fix (MonadFix (..), fix) where

import Data.Function (fix)
import Data.Functor.Identity

class Monad m => MonadFix m where
  mfix :: (a -> m a) -> m a

instance MonadFix Identity where
  mfix f = Identity (fix (\ ~a -> runIdentity (f (delay a))))

instance MonadFix Maybe where
  mfix f = fix (\ ~m -> f (delay (maybe (error "mfix Maybe: Nothing") id m)))

instance MonadFix (Either e) where
  mfix f = fix (\ ~m -> f (delay (either (\_ -> error "mfix Either: Left") id m)))

instance MonadFix ((->) r) where
  mfix f r = fix (`f` r)
