import Control.Applicative
import Control.Monad.IO.Class
import Control.Monad.Trans.Class
import qualified Control.Monad.Trans.Cont as Cont
import Control.Monad.Trans.Except (catchE, runExcept, throwE)
import Control.Monad.Trans.RWS.Lazy
import Data.Monoid

step :: Monad m => RWST Int (Sum Int) Int m Int
step = do
  r <- liftA3 (\a b c -> a + b + c) ask (asks negate) (local succ (reader id))
  modify (+ r) >> gets Sum >>= tell
  state (\s -> (s, 2 * s)) >>= \a -> writer (a, 1)

main :: IO ()
main = do
  n <- readLn
  print (runRWS (listen step) n 1, evalRWS (listens getSum step) n 2, execRWS (censor negate step) n 3)
  print (runRWS (pass (get >>= put . pred >> rws (\r s -> ((r, (+ 1)), s, Sum s)))) n n)
  print (runRWS (mapRWS (\(a, s, w) -> (s, a, w)) (withRWS (\r s -> (s, r)) step)) n 1)
  print (evalRWST (mapRWST reverse (withRWST (,) (step <|> lift [0]))) n 1)
  execRWST (step >> liftIO (print n)) n 0 >>= print
  print (Cont.evalCont (runRWST (liftCallCC Cont.callCC (\k -> step >>= k)) n 1))
  print (Cont.evalCont (runRWST (liftCallCC' Cont.callCC (\k -> step >>= k)) n 1))
  print (runExcept (runRWST (liftCatch catchE (step >>= lift . throwE) return) n 1))
