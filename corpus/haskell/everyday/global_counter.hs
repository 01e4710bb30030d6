-- needs: full-arrays,statics
-- Top-level state.
import Control.Monad
import Data.Array.IO
import Data.IORef
import System.IO.Unsafe (unsafePerformIO)

data Mode = Idle | Running Int deriving (Show)

ticks :: IORef Int
ticks = unsafePerformIO (newIORef 1000)
{-# NOINLINE ticks #-}

mode :: IORef Mode
mode = unsafePerformIO $ newIORef Idle
{-# NOINLINE mode #-}

seen :: IOUArray Int Bool
seen = unsafePerformIO (newArray (0, 99) False)
{-# NOINLINE seen #-}

event :: Int -> IO ()
event n = do
  modifyIORef' ticks (+ 1)
  again <- readArray seen n
  writeArray seen n True
  when again $ readIORef ticks >>= writeIORef mode . Running

main :: IO ()
main = do
  getLine >>= mapM_ (event . read) . words
  readIORef ticks >>= print
  readIORef mode >>= print
  getAssocs seen >>= print . map fst . filter snd
