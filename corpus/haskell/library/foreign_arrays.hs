-- needs: addresses
import Foreign
import Foreign.C

main :: IO ()
main = do
  n <- readLn :: IO Int
  withArrayLen [1 .. fromIntegral n :: Int16] $ \size p -> do
    moveArray (advancePtr p 1) p (size - 1) >> peekArray size p >>= print
    moveBytes p (p `plusPtr` 4) 4 >> peekArray 3 p >>= print
  withArray0 0 [n, 2] $ \p -> lengthArray0 0 p >>= print >> peekArray0 0 p >>= print
  withArrayLen0 0 [n] (\size _ -> print size)
  allocaArray0 2 $ \p -> pokeArray0 (-1) p [n, n] >> maybePeek (peekArray 3) p >>= print
  maybeWith withArray (Just [n]) peek >>= print
  maybeWith with (Nothing :: Maybe Int) (maybePeek peek) >>= print
  withCString "é☕😀" $ \p -> peekCString p >>= putStrLn >> peekCAString p >>= print >> peekCStringLen (p, 2) >>= putStrLn
  withCAString (show n ++ "\255") $ \p -> peekCAStringLen (p, 2) >>= print
  withCAStringLen "abc" (print . snd)
  print (castCharToCChar '\200', castCharToCUChar '\200', castCharToCSChar 'a', castCCharToChar (-1), castCUCharToChar 200, castCSCharToChar (-2))
  let device = wordPtrToPtr (0x4000 + fromIntegral n) :: Ptr Word8
  print (ptrToWordPtr device, ptrToIntPtr (alignPtr device 8), intPtrToPtr 0 == nullPtr, compare device nullPtr, WordPtr 1, IntPtr (-1))
