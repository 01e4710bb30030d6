import Control.Applicative
import Control.Monad
import Control.Monad.IO.Class
import Control.Monad.Trans.Class
import qualified Control.Monad.Trans.Cont as Cont
import Control.Monad.Trans.Except (catchE, runExcept, throwE)
import Control.Monad.Trans.Writer.Strict
import Data.Monoid

main :: IO ()
main = do
  n <- readLn :: IO Int
  print (runWriter (listens length (tell "a" >> writer (n, "b"))), execWriter (censor reverse (tell "ab")))
  print (runWriter (listen (pass (tell (Sum n) >> return ('x', negate)))), mapWriter (\(a, w) -> (w, [a])) (writer (n, "w")))
  print (execWriterT (mapWriterT reverse (tell "x" >> lift [1, n] >>= tell . show)), runWriterT (empty <|> (mzero `mplus` tell "m")) :: Maybe ((), String))
  runWriterT (liftIO (print n) >> ((+) <$> writer (1, Any True) <*> pure n)) >>= print
  print (Cont.evalCont (runWriterT (liftCallCC Cont.callCC (\k -> tell "lost" >> k n))))
  print (runExcept (runWriterT (liftCatch catchE (tell "lost" >> lift (throwE n)) return)))
