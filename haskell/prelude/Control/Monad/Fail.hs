-- The class of monads in which a pattern may fail.
module Control.Monad.Fail (MonadFail (..)) where
