-- Every class that a monad transformer has an instance of, and the types of what those lift.
module Internal.Effects
  ( module Control.Monad.Trans, module Control.Monad.RWS.Class, module Internal.Alternative
  , MonadError (..), MonadCont (..), Identity (..), CallCC, Catch, Listen, Pass
  ) where

import Control.Monad.Cont.Class
import Control.Monad.Error.Class
import Control.Monad.RWS.Class
import Control.Monad.Trans
import Data.Functor.Identity
import Internal.Alternative

type CallCC m a b = ((a -> m b) -> m a) -> m a

type Catch e m a = m a -> (e -> m a) -> m a

type Listen w m a = m a -> m (a, w)

type Pass w m a = m (a, w -> w) -> m a
