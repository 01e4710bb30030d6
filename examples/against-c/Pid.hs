-- A PID loop that makes a motor's speed follow a sine wave. It runs 1,000 times a second.
module Pid where

import Data.Array.Unboxed
import Data.Bits
import Data.IORef
import Data.Int
import Data.Word
import System.IO.Unsafe (unsafePerformIO)

foreign export ccall "pid_step" step :: Word16 -> Int16 -> IO Int16

data Loop = Loop {phase :: !Word16, integral :: !Float, lastError :: !Float}

loop :: IORef Loop
loop = unsafePerformIO (newIORef (Loop 0 0 0))
{-# NOINLINE loop #-}

-- A whole turn, with both its ends.
sineTable :: UArray Int Float
sineTable = listArray (0, 64) [realToFrac (sin (2 * pi * i / 64 :: Double)) | i <- [0 .. 64]]

-- A turn is 65,536.
sine :: Word16 -> Float
sine angle = before + (after - before) * part
  where
    i = fromIntegral (angle `shiftR` 10)
    (before, after) = (sineTable ! i, sineTable ! (i + 1))
    part = fromIntegral (angle .&. 1023) / 1024

within :: Float -> Float -> Float
within limit x
  | x > limit = limit
  | x < -limit = -limit
  | otherwise = x

-- From the speed in turns a minute to the drive, in thousandths.
control :: Word16 -> Float -> Loop -> (Loop, Float)
control pace speed old = (Loop angle total err, within 1000 drive)
  where
    angle = phase old + pace
    err = 1500 * sine angle - speed
    total = within 200 (integral old + err * period)
    drive = kp * err + ki * total + kd / period * (err - lastError old)
    (kp, ki, kd, period) = (0.8, 4, 0.002, 0.001)

-- `pace` is how far the wave goes in one step.
step :: Word16 -> Int16 -> IO Int16
step pace speed = do
  (next, drive) <- control pace (fromIntegral speed) <$> readIORef loop
  writeIORef loop next
  pure (truncate drive)
