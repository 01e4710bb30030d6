import Control.Applicative
import Control.Monad
import Control.Monad.IO.Class
import Control.Monad.Trans.Class
import Control.Monad.Trans.Cont
import Control.Monad.Trans.Except as Except
import Control.Monad.Trans.Maybe as Maybe
import Control.Monad.Trans.Reader as Reader
import qualified Control.Monad.Trans.Writer as Writer

main :: IO ()
main = do
  n <- readLn :: IO Int
  print (runReader (liftA3 (,,) ask (asks show) (local succ (mapReader negate (withReader (* 2) (reader id))))) n)
  print (runReaderT (mapReaderT reverse (withReaderT pred (ask <|> lift [0] <* ask))) n)
  print (evalCont (runReaderT (Reader.liftCallCC callCC (\k -> ask >>= k >> return 0)) n))
  print (runExcept (runReaderT (Reader.liftCatch catchE (ask >>= lift . throwE) return) n) :: Either Int Int)
  print (mapExcept (either Right Left) (withExcept show (except (Left n :: Either Int Int))), runExcept (throwE "a" <|> throwE "b" :: Except String ()))
  runExceptT (mapExceptT id (withExceptT negate (liftIO (print n) >> throwE n)) `catchE` (throwE . show)) >>= (print :: Either String () -> IO ())
  print (evalCont (runExceptT (Except.liftCallCC callCC (\k -> k n >> throwE ()))))
  print (Writer.runWriter (runExceptT (Except.liftListen Writer.listen (lift (Writer.tell "w")) :: ExceptT () (Writer.Writer String) ((), String))))
  print (Writer.runWriter (runExceptT (Except.liftPass Writer.pass (lift (Writer.tell "ab") >> except (Right (n, reverse) `asTypeOf` Left ())))))
  print (mapMaybeT reverse (MaybeT [Just n, Nothing]), runExceptT (maybeToExceptT 'e' (MaybeT [Just n, Nothing])), exceptToMaybeT (ExceptT [Left n, Right n]))
  print (evalCont (runMaybeT (Maybe.liftCallCC callCC (\k -> k n >> mzero))))
  print (runExcept (runMaybeT (Maybe.liftCatch catchE (lift (throwE n)) return)), sum (MaybeT [Just n]), sum (ExceptT [Left 'x', Right n]))
  print (Writer.runWriter (runMaybeT (Maybe.liftListen Writer.listen (lift (Writer.tell "w")))))
  print (Writer.runWriter (runMaybeT (Maybe.liftPass Writer.pass (lift (Writer.tell "ab") >> return (n, reverse)))))
  print (evalCont (reset (fmap (+ 1) (shift (\k -> return (k (k n)))))), runCont (mapCont negate (withCont (. succ) (cont ($ n)))) id)
  evalContT (resetT (mapContT (fmap succ) (withContT id (shiftT (\k -> lift (k n >>= k)))))) >>= print
  print (runReader (evalContT (liftM2 (,) (liftLocal ask local succ (lift ask)) (lift ask))) n)
