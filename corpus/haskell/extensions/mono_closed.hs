{-# LANGUAGE MonoLocalBinds, ScopedTypeVariables #-}
-- Each line has 144 twice if the function is not generalised.
import Data.Word

restricted = 1
known = length "ab"
topOpen x = const (x * 2) restricted
topClosed x = const (x * 2) known

signed :: Int
signed = restricted

viaSigned x = const (x * 2) signed
viaOpen x = const (x * 2) inner where inner = topOpen 1

typeVariable :: forall a. Num a => a -> IO ()
typeVariable _ = print (f (200 :: Word8), f 200)
  where f x = const (x * 2) (0 :: a)

locals :: forall a. a -> Int -> IO ()
locals p n = do
  let plain x = x * 2
      viaPlain x = plain x
      open x = const (x * 2) n
      m = n
      viaM x = const (x * 2) m
      s :: Int
      s = n
      viaS x = const (x * 2) s
      t :: a
      t = p
      viaT x = const (x * 2) t
      k = 5
      viaK x = const (x * 2) k
      (c, d) = ('c', True)
      viaC x = const (x * 2) (c, d)
      ping x = if x == 0 then 0 else pong x
      pong x = const (x * 2) (ping 0 `asTypeOf` x, n)
      own :: Num b => b -> b
      own x = const (x * 2) n
      shadows x = (\n -> const (x * 2) n) ()
      outer x = inner x where inner y = y + x
  print (plain (200 :: Word8), plain 200)
  print (viaPlain (200 :: Word8), viaPlain 200)
  print (open (200 :: Word8), open 200)
  print (viaM (200 :: Word8), viaM 200)
  print (viaS (200 :: Word8), viaS 200)
  print (viaT (200 :: Word8), viaT 200)
  print (viaK (200 :: Word8), viaK 200)
  print (viaC (200 :: Word8), viaC 200)
  print (ping (200 :: Word8), ping 200)
  print (own (200 :: Word8), own 200)
  print (shadows (200 :: Word8), shadows 200)
  print (outer (200 :: Word8), outer 200)

main :: IO ()
main = do
  print (topOpen (200 :: Word8), topOpen 200)
  print (topClosed (200 :: Word8), topClosed 200)
  print (viaSigned (200 :: Word8), viaSigned 200)
  print (viaOpen (200 :: Word8), viaOpen 200)
  typeVariable 1
  locals () 1
