-- needs: full-arrays
-- A ring buffer, as a record of an array and two references.
import Control.Monad
import Data.Array.IO
import Data.IORef
import Data.Word

data Ring = Ring {slots :: IOUArray Int Word8, front :: IORef Int, count :: IORef Int}

newRing :: Int -> IO Ring
newRing size = Ring <$> newArray (0, size - 1) 0 <*> newIORef 0 <*> newIORef 0

push :: Ring -> Word8 -> IO Bool
push ring byte = do
  size <- rangeSize <$> getBounds (slots ring)
  n <- readIORef (count ring)
  f <- readIORef (front ring)
  when (n < size) $ writeArray (slots ring) ((f + n) `mod` size) byte >> writeIORef (count ring) (n + 1)
  return (n < size)

pop :: Ring -> IO (Maybe Word8)
pop ring = do
  size <- rangeSize <$> getBounds (slots ring)
  n <- readIORef (count ring)
  if n == 0 then return Nothing else do
    f <- readIORef (front ring)
    writeIORef (front ring) ((f + 1) `mod` size)
    writeIORef (count ring) (n - 1)
    Just <$> readArray (slots ring) f

main :: IO ()
main = do
  ring <- newRing 4
  commands <- words <$> getLine
  forM_ commands $ \c -> if c == "-" then pop ring >>= print else push ring (read c) >>= print
  getElems (slots ring) >>= print
