-- Each class of mtl, through each transformer.
{-# LANGUAGE FlexibleContexts #-}
import Control.Monad.Cont
import Control.Monad.Except
import Control.Monad.Identity
import Control.Monad.RWS
import Control.Monad.Reader
import Control.Monad.State
import Control.Monad.Trans.Maybe
import Control.Monad.Writer

work :: (MonadReader Int m, MonadState Int m, MonadWriter (Sum Int) m, MonadError Int m) => m Int
work = do
  a <- local (+ 1) (liftM3 (\x y z -> x + y + z) ask (asks negate) (reader (* 2)))
  modify (+ a) >> modify' succ >> state (\s -> ((), s * 2))
  (_, Sum w) <- listen (gets Sum >>= tell >> writer ((), 1))
  (_, v) <- listens getSum (censor (* 2) (pass (tell 1 >> return ((), (+ 5)))))
  (put 0 >> tell 100 >> liftEither (Left w)) `catchError` \e -> (+ (e + v)) <$> get

leave :: MonadCont m => Int -> m Int
leave n = callCC (\k -> when (n > 0) (k n) >> return 0)

main :: IO ()
main = do
  n <- readLn
  print (runExcept (runRWST work n 1), runRWS (runExceptT work) n 1, runRWS (runExceptT (runMaybeT work)) n 1)
  print (runReader (runExceptT (runWriterT (runStateT work 1))) n)
  print (runState (runWriterT (runExceptT (runReaderT work n))) 1)
  print (runIdentity (runStateT (runReaderT (runExceptT (runWriterT work)) n) 1))
  print (runCont (runRWST (runMaybeT (runExceptT (leave n >>= throwError))) () () :: Cont String (Maybe (Either Int ()), (), ())) show)
  print (runCont (runStateT (runWriterT (runReaderT (leave n <* tell "w") ())) 'x') id)
  print (runState (runReaderT (runContT (local succ (ask >>= put) >> state (\s -> (s, s)) >> reader negate) return) n) 0)
  print (local (+ 1) (liftM2 (,) ask (reader negate)) n, listen (tell "a" >> pass (writer ((n, reverse), "bc"))) :: (String, (Int, String)))
  print (throwError n `catchError` (Right . succ) :: Either Int Int, throwError () `catchError` \() -> Just n)
  print (take 3 (runIdentity (mfix (\xs -> Identity (n : xs)))), fmap (take 2) (mfix (\xs -> Just (n : xs))))
