-- Answers packets on the micro:bit's UART. docs/embedded.md has the protocol.
{-# LANGUAGE FlexibleInstances #-}
import Control.Monad
import Foreign hiding (void)
import Lozenge.Device

-- A state monad, over any other.

newtype StateT s m a = StateT {runStateT :: s -> m (a, s)}

instance Monad m => Functor (StateT s m) where
  fmap = liftM

instance Monad m => Applicative (StateT s m) where
  pure a = StateT (\s -> pure (a, s))
  (<*>) = ap

instance Monad m => Monad (StateT s m) where
  m >>= k = StateT (\s -> runStateT m s >>= \(a, s') -> runStateT (k a) s')

lift :: Monad m => m a -> StateT s m a
lift m = StateT (\s -> m >>= \a -> pure (a, s))

modify :: Monad m => (s -> s) -> StateT s m ()
modify f = StateT (\s -> pure ((), f s))

get :: Monad m => StateT s m s
get = StateT (\s -> pure (s, s))

-- The UART of the nRF51822.

class Monad m => Serial m where
  receive :: m Word8
  send :: Word8 -> m ()

set :: Int -> Word32 -> IO ()
set = pokeVolatile . register

-- Waits for an event, and clears it.
await :: Int -> IO ()
await event = do
  raised <- peekVolatile (register event :: Ptr Word32)
  if raised == 0 then await event else set event 0

instance Serial IO where
  receive = await 0x40002108 >> fromIntegral <$> peekVolatile (register 0x40002518 :: Ptr Word32)
  send byte = set 0x4000251c (fromIntegral byte) >> await 0x4000211c

startUart :: IO ()
startUart = do
  set 0x50000508 (bit 24) -- The line idles high.
  set 0x50000518 (bit 24)
  set 0x4000250c 24 -- The pins of the USB port.
  set 0x40002514 25
  set 0x40002524 0x01d7e000 -- 115200 baud.
  set 0x40002500 4
  set 0x40002008 1
  set 0x40002000 1
  set 0x40008000 1 -- QEMU notices the receiver only when a timer wakes it.
  set 0x40008004 1

-- A line that keeps the CRC of all that passes: CRC-16/CCITT-FALSE.

type Checked = StateT Word16

crc :: Word8 -> Word16 -> Word16
crc byte before = go (8 :: Word32) (before `xor` (fromIntegral byte `shiftL` 8))
  where
    go 0 r = r
    go n r = go (n - 1) (if testBit r 15 then r `shiftL` 1 `xor` 0x1021 else r `shiftL` 1)

instance Serial m => Serial (Checked m) where
  receive = lift receive >>= \byte -> byte <$ modify (crc byte)
  send byte = lift (send byte) >> modify (crc byte)

checked :: Checked m a -> m (a, Word16)
checked action = runStateT action 0xffff

-- Packets.

for :: Monad m => Word32 -> (Int -> m ()) -> m ()
for count step = go 0
  where
    go i = when (i < count) (step (fromIntegral i) >> go (i + 1))

-- Gives the length, and whether the CRC is right. One that includes itself comes to zero.
receivePacket :: Ptr Word8 -> IO (Word8, Bool)
receivePacket buffer = do
  first <- receive
  if first /= 0x7e then receivePacket buffer else fmap (fmap (== 0)) . checked $ do
    size <- receive
    for (fromIntegral size + 2) (\i -> receive >>= lift . pokeElemOff buffer i)
    pure size

sendPacket :: Ptr Word8 -> Word8 -> IO ()
sendPacket buffer size = do
  send 0x7e
  void . checked $ do
    send size
    for (fromIntegral size) (\i -> lift (peekElemOff buffer i) >>= send)
    total <- get
    send (fromIntegral (total `shiftR` 8))
    send (fromIntegral total)

-- `damaged` counts the packets whose CRC was wrong.
serve :: Ptr Word8 -> Word8 -> IO ()
serve buffer damaged = do
  (size, isIntact) <- receivePacket buffer
  let answer count next = sendPacket buffer count >> serve buffer next
      only byte next = poke buffer byte >> answer 1 next
  command <- peek buffer
  case command of
    _ | not isIntact -> only 0xee (damaged + 1)
      | size == 0 -> pure ()
    1 -> answer size damaged
    2 -> only damaged damaged
    _ -> only 0xff damaged

main :: IO ()
main = startUart >> allocaArray 257 (\buffer -> serve buffer 0)
