module Control.Monad.Identity (module Control.Monad, module Control.Monad.Fix, Identity (..)) where

import Control.Monad
import Control.Monad.Fix
import Data.Functor.Identity
