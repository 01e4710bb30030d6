import Control.Monad
import Data.Word
import Foreign.C.Types
import Foreign.Ptr
import Lozenge.Device

ready :: Ptr CUInt
ready = register 0x100

put :: Register a => Ptr a -> a -> IO ()
put port x = do
  isReady <- peekVolatile ready
  if isReady == 0 then put port x else pokeVolatile port x

main :: IO ()
main = forM_ [1, 2] (put (register 0x104 :: Ptr Word8))
