import Foreign
import Foreign.C.Types

newtype Handle = Handle CInt

foreign import ccall unsafe "stdlib.h abs" magnitude :: CInt -> CInt
foreign import ccall "open_port" openPort :: Word16 -> Bool -> IO Handle
foreign import ccall receive :: Handle -> Ptr Word8 -> CSize -> IO CLong
foreign import ccall tick :: IO ()

main :: IO ()
main = do
  n <- readLn
  port <- openPort 80 (n < 0)
  mapM_ (const tick) [1 .. magnitude n]
  allocaArray 4 $ \buffer -> do
    count <- receive port buffer 4
    peekElemOff buffer (fromIntegral count - 1) >>= print
