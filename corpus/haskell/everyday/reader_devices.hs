-- needs: full-arrays
-- References and an array in the environment of a ReaderT.
{-# LANGUAGE GeneralizedNewtypeDeriving, RecordWildCards #-}
import Control.Monad.Reader
import Control.Monad.State
import Data.IORef
import Data.Array.IO
import Text.Printf
data Env = Env { regs :: IOUArray Int Int, flag :: IORef Bool, name :: String }
newtype App a = App (ReaderT Env IO a) deriving (Functor, Applicative, Monad, MonadIO, MonadReader Env)
step :: Int -> App ()
step i = do
  Env{..} <- ask
  f <- liftIO (readIORef flag)
  liftIO $ do
    v <- readArray regs (i `mod` 4)
    writeArray regs (i `mod` 4) (if f then v + i else v - 1)
    modifyIORef flag not
    when (i `mod` 5 == 0) $ printf "%s %d\n" name v
main = do
  n <- readLn
  env <- Env <$> newArray (0,3) 0 <*> newIORef True <*> pure "dev"
  let App m = forM_ [1..n] step
  runReaderT m env
  getElems (regs env) >>= print
