-- needs: addresses
-- Builds a packet in memory on the stack.
import Foreign
import Foreign.C.String

main :: IO ()
main = do
  n <- readLn
  allocaBytes 16 $ \packet -> do
    fillBytes packet 0xaa 16
    withCStringLen "ping" $ \(text, size) -> copyBytes (packet `plusPtr` 2) text size
    let end = packet `plusPtr` n :: Ptr Word8
    poke end 0
    peekArray 8 packet >>= print
    print (end `minusPtr` packet, end > packet)
    peekCString (castPtr packet `plusPtr` 2) >>= putStrLn
