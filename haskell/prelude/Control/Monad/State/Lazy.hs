module Control.Monad.State.Lazy
  ( module Control.Monad, module Control.Monad.Trans, module Control.Monad.State.Class
  , module Control.Monad.Fix, StateT (..), evalStateT, execStateT, mapStateT, withStateT, State
  , runState, evalState, execState, mapState, withState
  ) where

import Control.Monad
import Control.Monad.Fix
import Control.Monad.State.Class
import Control.Monad.Trans
import Control.Monad.Trans.State.Lazy
  (StateT (..), evalStateT, execStateT, mapStateT, withStateT, State, runState, evalState, execState, mapState, withState)
