import Control.Exception
import Foreign

data Point = Point Int16 Int32 deriving Show

instance Storable Point where
  sizeOf _ = 8
  alignment _ = 4
  peek p = Point <$> peekByteOff p 0 <*> peekByteOff p 4
  poke p (Point x y) = pokeByteOff p 0 x >> pokeByteOff p 4 y

main :: IO ()
main = do
  n <- readLn :: IO Int
  print [sizeOf n, sizeOf 'a', sizeOf True, sizeOf (), sizeOf (undefined :: Word16)]
  print (alignment (0 :: Int32), sizeOf (nullPtr :: Ptr ()))
  alloca $ \p -> poke p (Point (fromIntegral n) (-2)) >> peek p >>= print
  allocaArray 4 $ \from -> allocaArray 4 $ \to -> do
    pokeArray from [n, n + 1 .. n + 3]
    copyArray to from 4
    pokeElemOff to 1 0
    mapM_ (\i -> peekElemOff to i >>= print) [0 .. 3]
    peek (advancePtr to 3) >>= print
    print (from == to, to `plusPtr` 8 == advancePtr to 1, to /= nullPtr)
  allocaBytes 3 $ \p -> poke p (-1 :: Int16) >> peek (castPtr p :: Ptr Word8) >>= print
  with (n > 3) $ \p -> with p $ \pp -> peek pp >>= peek >>= print
  with '\955' $ \p -> peek p >>= print
  print (fromBool (even n) :: Int, toBool n)
  r <- bracket (putStrLn "open" >> pure n) (\h -> putStrLn ("close " ++ show h)) (pure . (* 2))
  bracket_ (putStrLn "in") (putStrLn "out") (print r) `finally` putStrLn "last"
