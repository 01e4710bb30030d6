module Control.Monad.RWS.Lazy
  ( module Control.Monad, module Control.Monad.Trans, module Control.Monad.RWS.Class
  , module Control.Monad.Fix, module Data.Monoid, RWST (..), evalRWST, execRWST, mapRWST, withRWST
  , RWS, rws, runRWS, evalRWS, execRWS, mapRWS, withRWS
  ) where

import Control.Monad
import Control.Monad.Fix
import Control.Monad.RWS.Class
import Control.Monad.Trans
import Control.Monad.Trans.RWS.Lazy
  (RWST (..), evalRWST, execRWST, mapRWST, withRWST, RWS, rws, runRWS, evalRWS, execRWS, mapRWS, withRWS)
import Data.Monoid
