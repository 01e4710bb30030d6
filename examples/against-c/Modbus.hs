-- A Modbus RTU slave with 32 holding registers: the functions 3, 6 and 16.
--
-- The board gives it each byte that arrives, and says when the line has gone quiet.
module Modbus where

import Control.Monad
import Data.Array.IO
import Data.Array.Unboxed
import Data.Bits
import Data.IORef
import Data.Word
import System.IO.Unsafe (unsafePerformIO)

foreign import ccall "modbus_send" sendByte :: Word8 -> IO ()

foreign export ccall "modbus_receive" receive :: Word8 -> IO ()

foreign export ccall "modbus_silence" silence :: Word8 -> IO ()

foreign export ccall "modbus_register" holding :: Word8 -> IO Word16

registerCount :: Int
registerCount = 32

registers :: IOUArray Int Word16
registers = unsafePerformIO (newArray (0, registerCount - 1) 0)
{-# NOINLINE registers #-}

-- The request, and then the reply in its place.
frame :: IOUArray Int Word8
frame = unsafePerformIO (newArray (0, 255) 0)
{-# NOINLINE frame #-}

received :: IORef Int
received = unsafePerformIO (newIORef 0)
{-# NOINLINE received #-}

crcTable :: UArray Word8 Word16
crcTable = listArray (0, 255) [iterate halve n !! 8 | n <- [0 .. 255]]
  where
    halve r = if odd r then r `shiftR` 1 `xor` 0xa001 else r `shiftR` 1

-- Of the first bytes of the frame. One that includes itself comes to zero.
crcOf :: Int -> IO Word16
crcOf size = foldM step 0xffff [0 .. size - 1]
  where
    step :: Word16 -> Int -> IO Word16
    step crc i = do
      byte <- readArray frame i
      pure (crc `shiftR` 8 `xor` crcTable ! (fromIntegral crc `xor` byte))

wordAt :: Int -> IO Word16
wordAt i = do
  high <- readArray frame i
  low <- readArray frame (i + 1)
  pure (fromIntegral high `shiftL` 8 .|. fromIntegral low)

putWordAt :: Int -> Word16 -> IO ()
putWordAt i word = do
  writeArray frame i (fromIntegral (word `shiftR` 8))
  writeArray frame (i + 1) (fromIntegral word)

data Refusal = IllegalFunction | IllegalAddress | IllegalValue deriving (Enum)

-- Carries out a request of this size, without its CRC. Gives the size of the reply.
perform :: Int -> IO (Either Refusal Int)
perform size = do
  function <- readArray frame 1
  first <- fromIntegral <$> wordAt 2
  operand <- wordAt 4
  bytes <- fromIntegral <$> readArray frame 6
  let count = fromIntegral operand
  case function of
    3 | size /= 6 || count < 1 || count > 125 -> pure (Left IllegalValue)
      | first + count > registerCount -> pure (Left IllegalAddress)
      | otherwise -> do
          writeArray frame 2 (fromIntegral (2 * count))
          forM_ [0 .. count - 1] $ \i -> readArray registers (first + i) >>= putWordAt (3 + 2 * i)
          pure (Right (3 + 2 * count))
    6 | size /= 6 -> pure (Left IllegalValue)
      | first >= registerCount -> pure (Left IllegalAddress)
      | otherwise -> Right 6 <$ writeArray registers first operand
    16 | count < 1 || count > 123 || bytes /= 2 * count || size /= 7 + bytes -> pure (Left IllegalValue)
       | first + count > registerCount -> pure (Left IllegalAddress)
       | otherwise -> do
           forM_ [0 .. count - 1] $ \i -> wordAt (7 + 2 * i) >>= writeArray registers (first + i)
           pure (Right 6)
    _ -> pure (Left IllegalFunction)

refuse :: Refusal -> IO Int
refuse why = do
  readArray frame 1 >>= writeArray frame 1 . (.|. 0x80)
  writeArray frame 2 (fromIntegral (fromEnum why + 1))
  pure 3

reply :: Int -> IO ()
reply size = do
  crc <- crcOf size
  putWordAt size (byteSwap16 crc)
  forM_ [0 .. size + 1] (readArray frame >=> sendByte)

receive :: Word8 -> IO ()
receive byte = do
  size <- readIORef received
  when (size < 256) $ do
    writeArray frame size byte
    writeIORef received (size + 1)

-- Ends a frame. The address 0 is for every slave, and none answers it.
silence :: Word8 -> IO ()
silence ownAddress = do
  size <- readIORef received
  writeIORef received 0
  address <- readArray frame 0
  when (size >= 4 && (address == ownAddress || address == 0)) $ do
    crc <- crcOf size
    when (crc == 0) $ do
      answer <- perform (size - 2) >>= either refuse pure
      when (address /= 0) (reply answer)

holding :: Word8 -> IO Word16
holding number = readArray registers (fromIntegral number `mod` registerCount)
