import Control.Applicative
import Control.Monad
import Control.Monad.IO.Class
import Control.Monad.Trans.Class
import qualified Control.Monad.Trans.Cont as Cont
import Control.Monad.Trans.Except hiding (liftCallCC, liftListen, liftPass)
import qualified Control.Monad.Trans.Writer as Writer
import Control.Monad.Trans.State.Strict

main :: IO ()
main = do
  n <- readLn :: IO Int
  print (runState (modify (+ 1) >> modify' (* 2) >> gets show) n, evalState (put 1 >> get) n, execState (state (\s -> (s, -s))) n)
  print (runState (mapState (\(a, s) -> (s, a)) (withState succ (pure 0))) n)
  print (evalStateT (mapStateT reverse (withStateT pred (lift [1, 2] <|> get))) n, execStateT (mzero `mplus` put 1) n :: Maybe Int)
  runStateT (liftIO (print n) *> ((+) <$> get <*> get)) 4 >>= print
  print (Cont.evalCont (runStateT (liftCallCC Cont.callCC (\k -> put 1 >> k 'a')) n))
  print (Cont.evalCont (runStateT (liftCallCC' Cont.callCC (\k -> put 1 >> k 'a')) n))
  print (runExcept (runStateT (liftCatch catchE (put 1 >> lift (throwE 'e')) return) n))
  print (Writer.runWriter (runStateT (liftListen Writer.listen (lift (Writer.tell "w"))) n))
  print (Writer.runWriter (runStateT (liftPass Writer.pass (lift (Writer.tell "ab") >> return ((), reverse))) n))
