-- SHA-256 (FIPS 180-4) of a message that comes in pieces.
module Sha256 where

import Control.Monad
import Data.Array.IO
import Data.Array.Unboxed
import Data.IORef
import Foreign hiding (newArray)
import System.IO.Unsafe (unsafePerformIO)

foreign export ccall "sha256_start" start :: IO ()

foreign export ccall "sha256_add" add :: Ptr Word8 -> Word32 -> IO ()

foreign export ccall "sha256_finish" finish :: Ptr Word8 -> IO ()

state :: IOUArray Int Word32
state = unsafePerformIO (newArray (0, 7) 0)
{-# NOINLINE state #-}

-- The block that is being filled. The rounds overwrite it with the last 16 words of the schedule.
block :: IOUArray Int Word32
block = unsafePerformIO (newArray (0, 15) 0)
{-# NOINLINE block #-}

-- In bytes.
size :: IORef Word32
size = unsafePerformIO (newIORef 0)
{-# NOINLINE size #-}

initial, constants :: UArray Int Word32
initial = listArray (0, 7)
  [0x6a09e667, 0xbb67ae85, 0x3c6ef372, 0xa54ff53a, 0x510e527f, 0x9b05688c, 0x1f83d9ab, 0x5be0cd19]
constants = listArray (0, 63)
  [ 0x428a2f98, 0x71374491, 0xb5c0fbcf, 0xe9b5dba5, 0x3956c25b, 0x59f111f1, 0x923f82a4, 0xab1c5ed5
  , 0xd807aa98, 0x12835b01, 0x243185be, 0x550c7dc3, 0x72be5d74, 0x80deb1fe, 0x9bdc06a7, 0xc19bf174
  , 0xe49b69c1, 0xefbe4786, 0x0fc19dc6, 0x240ca1cc, 0x2de92c6f, 0x4a7484aa, 0x5cb0a9dc, 0x76f988da
  , 0x983e5152, 0xa831c66d, 0xb00327c8, 0xbf597fc7, 0xc6e00bf3, 0xd5a79147, 0x06ca6351, 0x14292967
  , 0x27b70a85, 0x2e1b2138, 0x4d2c6dfc, 0x53380d13, 0x650a7354, 0x766a0abb, 0x81c2c92e, 0x92722c85
  , 0xa2bfe8a1, 0xa81a664b, 0xc24b8b70, 0xc76c51a3, 0xd192e819, 0xd6990624, 0xf40e3585, 0x106aa070
  , 0x19a4c116, 0x1e376c08, 0x2748774c, 0x34b0bcb5, 0x391c0cb3, 0x4ed8aa4a, 0x5b9cca4f, 0x682e6ff3
  , 0x748f82ee, 0x78a5636f, 0x84c87814, 0x8cc70208, 0x90befffa, 0xa4506ceb, 0xbef9a3f7, 0xc67178f2
  ]

data Working = Working !Word32 !Word32 !Word32 !Word32 !Word32 !Word32 !Word32 !Word32

-- Word `t` of the schedule.
schedule :: Int -> IO Word32
schedule t
  | t < 16 = back 0
  | otherwise = do
      x <- back 15
      y <- back 2
      rest <- (+) <$> back 16 <*> back 7
      let w = rest + (rotateR x 7 `xor` rotateR x 18 `xor` shiftR x 3)
                   + (rotateR y 17 `xor` rotateR y 19 `xor` shiftR y 10)
      w <$ writeArray block (t .&. 15) w
  where
    back :: Int -> IO Word32
    back n = readArray block ((t - n) .&. 15)

mix :: Working -> Int -> IO Working
mix (Working a b c d e f g h) t = do
  w <- schedule t
  let t1 = h + (rotateR e 6 `xor` rotateR e 11 `xor` rotateR e 25)
             + (e .&. f `xor` complement e .&. g) + constants ! t + w
      t2 = (rotateR a 2 `xor` rotateR a 13 `xor` rotateR a 22)
             + (a .&. b `xor` a .&. c `xor` b .&. c)
  pure (Working (t1 + t2) a b c (d + t1) e f g)

compress :: IO ()
compress = do
  let at = readArray state
      addTo i x = at i >>= writeArray state i . (+ x)
  first <- Working <$> at 0 <*> at 1 <*> at 2 <*> at 3 <*> at 4 <*> at 5 <*> at 6 <*> at 7
  Working a b c d e f g h <- foldM mix first [0 .. 63]
  zipWithM_ addTo [0 ..] [a, b, c, d, e, f, g, h]

addByte :: Word8 -> IO ()
addByte byte = do
  n <- readIORef size
  let i = fromIntegral (n `div` 4 `mod` 16)
  readArray block i >>= \w -> writeArray block i (shiftL w 8 .|. fromIntegral byte)
  writeIORef size (n + 1)
  when (n `mod` 64 == 63) compress

start :: IO ()
start = do
  forM_ [0 .. 7] $ \i -> writeArray state i (initial ! i)
  writeIORef size 0

add :: Ptr Word8 -> Word32 -> IO ()
add bytes count = forM_ [0 .. fromIntegral count - 1] (peekElemOff bytes >=> addByte)

finish :: Ptr Word8 -> IO ()
finish digest = do
  n <- readIORef size
  addByte 0x80
  replicateM_ (fromIntegral ((55 - n) `mod` 64)) (addByte 0)
  forM_ [shiftR n 29, shiftL n 3] $ \w -> forM_ [0 .. 3] (addByte . byteOf w)
  forM_ [0 .. 31] $ \i -> readArray state (i `div` 4) >>= \w -> pokeElemOff digest i (byteOf w (i `mod` 4))
  where
    byteOf w i = fromIntegral (shiftR w (24 - 8 * i))
