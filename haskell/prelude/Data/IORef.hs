module Data.IORef
  ( IORef, newIORef, readIORef, writeIORef, modifyIORef, modifyIORef'
  , atomicModifyIORef, atomicModifyIORef', atomicWriteIORef
  ) where

import Internal.Mutable

newtype IORef a = IORef (Variable a) deriving (Eq)

newIORef :: a -> IO (IORef a)
newIORef ~a = fmap IORef (IO (newVariable a))

readIORef :: IORef a -> IO a
readIORef (IORef variable) = IO (readVariable variable)

writeIORef, atomicWriteIORef :: IORef a -> a -> IO ()
writeIORef (IORef variable) a = IO (writeVariable variable a)
atomicWriteIORef = writeIORef

modifyIORef, modifyIORef' :: IORef a -> (a -> a) -> IO ()
modifyIORef ref f = readIORef ref >>= \a -> writeIORef ref (f a)
modifyIORef' ref f = readIORef ref >>= \a -> let !b = f a in writeIORef ref b

-- There is one thread. Neither of these holds an interrupt off.
atomicModifyIORef, atomicModifyIORef' :: IORef a -> (a -> (a, b)) -> IO b
atomicModifyIORef ref f = readIORef ref >>= \a -> case f a of (new, b) -> writeIORef ref new >> pure b
atomicModifyIORef' ref f = readIORef ref >>= \a -> case f a of (!new, !b) -> writeIORef ref new >> pure b
