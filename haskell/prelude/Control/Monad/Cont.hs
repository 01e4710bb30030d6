module Control.Monad.Cont
  ( module Control.Monad, module Control.Monad.Trans, module Control.Monad.Cont.Class, ContT (..)
  , mapContT, withContT, Cont, cont, runCont, mapCont, withCont
  ) where

import Control.Monad
import Control.Monad.Cont.Class
import Control.Monad.Trans
import Control.Monad.Trans.Cont
  (ContT (..), mapContT, withContT, Cont, cont, runCont, mapCont, withCont)
