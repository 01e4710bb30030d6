-- Timers for a C program. They wait in a heap that lasts between calls.
module Timers where

import Control.Monad
import Data.IORef
import Data.Word
import Lozenge
import qualified Lozenge.Heap as Heap
import System.IO.Unsafe (unsafePerformIO)

foreign import ccall "timer_fired" fired :: Word32 -> Word8 -> IO ()

foreign export ccall "timer_add" add :: Word32 -> Word8 -> IO ()

foreign export ccall "timer_tick" tick :: IO ()

foreign export ccall "timer_count" count :: IO Word32

now :: IORef Word32
now = unsafePerformIO (newIORef 0)
{-# NOINLINE now #-}

-- Each timer's name, by the time when it is due.
waiting :: IORef (Heap.Heap Word32 Word8)
waiting = unsafePerformIO (newIORef Heap.empty)
{-# NOINLINE waiting #-}

add :: Word32 -> Word8 -> IO ()
add delay name = do
  time <- readIORef now
  cell <- newDia
  modifyIORef waiting (Heap.insert cell (time + delay) name)

tick :: IO ()
tick = modifyIORef now (+ 1) >> readIORef now >>= fireUpTo

-- The heap is back in its place before C is called, so `timer_fired` may add a timer.
fireUpTo :: Word32 -> IO ()
fireUpTo time = do
  first <- Heap.minView <$> readIORef waiting
  case first of
    Nothing -> writeIORef waiting Heap.empty
    Just (cell, due, name, rest)
      | due > time -> writeIORef waiting (Heap.insert cell due name rest)
      | otherwise -> writeIORef waiting rest >> freeDia cell >> fired time name >> fireUpTo time

count :: IO Word32
count = do
  (size, heap) <- Heap.size <$> readIORef waiting
  writeIORef waiting heap
  return (fromIntegral size)
