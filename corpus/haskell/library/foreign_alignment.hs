-- needs: aligned
import Foreign

newtype Line = Line Word32

instance Storable Line where
  sizeOf _ = 64
  alignment _ = 64
  peek p = Line <$> peek (castPtr p)
  poke p (Line n) = poke (castPtr p) n

newtype Handle = Handle Word32

instance Storable Handle where
  sizeOf _ = 8
  alignment _ = alignment nullPtr
  peek p = Handle <$> peek (castPtr p)
  poke p (Handle n) = poke (castPtr p) n

main :: IO ()
main = do
  n <- readLn
  with (Line n) peek >>= \(Line m) -> print m
  allocaArray 3 (\p -> pokeElemOff p 2 (Line (n + 1)) >> peekElemOff p 2) >>= \(Line m) -> print m
  with (Handle (n + 2)) peek >>= \(Handle m) -> print m
  allocaBytesAligned 4 4096 (\p -> poke p (n + 3) >> peek p) >>= print
