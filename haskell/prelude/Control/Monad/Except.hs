module Control.Monad.Except
  ( module Control.Monad, module Control.Monad.Trans, module Control.Monad.Error.Class
  , module Control.Monad.Fix, ExceptT (..), runExceptT, mapExceptT, withExceptT, Except, runExcept
  , mapExcept, withExcept
  ) where

import Control.Monad
import Control.Monad.Error.Class
import Control.Monad.Fix
import Control.Monad.Trans
import Control.Monad.Trans.Except
  (ExceptT (..), runExceptT, mapExceptT, withExceptT, Except, runExcept, mapExcept, withExcept)
