-- Code against the classes of mtl, run in a newtype of a stack.
{-# LANGUAGE FlexibleContexts #-}
{-# LANGUAGE GeneralizedNewtypeDeriving #-}
import Control.Monad.Except
import Control.Monad.Reader
import Control.Monad.State

data Problem = Overdrawn Int | TooLarge deriving (Show)

newtype Bank a = Bank {unBank :: ReaderT Int (StateT Int (ExceptT Problem IO)) a}
  deriving (Functor, Applicative, Monad, MonadReader Int, MonadState Int, MonadError Problem, MonadIO)

withdraw :: (MonadReader Int m, MonadState Int m, MonadError Problem m) => Int -> m ()
withdraw amount = do
  limit <- ask
  when (amount > limit) (throwError TooLarge)
  modify (subtract amount)
  left <- get
  when (left < 0) (throwError (Overdrawn left))

attempt :: Int -> Bank ()
attempt amount = (withdraw amount >> get >>= liftIO . print) `catchError` (liftIO . print)

main :: IO ()
main = do
  amounts <- map read . words <$> getLine
  result <- runExceptT (runStateT (runReaderT (unBank (mapM_ attempt amounts >> withdraw 1)) 100) 250)
  print result
