-- The three handles, and bytes through them.
module Internal.Handle where

data Handle = Stdin | Stdout | Stderr deriving (Eq)

instance Show Handle where
  show Stdin = "{handle: <stdin>}"
  show Stdout = "{handle: <stdout>}"
  show Stderr = "{handle: <stderr>}"

stdin, stdout, stderr :: Handle
stdin = Stdin
stdout = Stdout
stderr = Stderr

onInput :: Handle -> IO a -> IO a
onInput Stdin action = action
onInput _ _ = fail "the handle is not open for reading"

-- It takes the action for standard output, and that for standard error.
onOutput :: Handle -> IO a -> IO a -> IO a
onOutput Stdout action _ = action
onOutput Stderr _ action = action
onOutput Stdin _ _ = fail "<stdin>: handle is not open for writing"

errorEncoding :: Ref Encoding
errorEncoding = unsafePerformIO (newRef Utf8)

writeErrorByte :: Word8 -> World -> World
writeErrorByte byte w = fst (primWriteError byte w)

writeErrorText :: String -> World -> World
writeErrorText s start = foldl' (\w c -> writeCharBy writeErrorByte (encodingIn errorEncoding) c w) start s

getBytes :: Handle -> (Int -> Word8 -> IO ()) -> Int -> IO Int
getBytes handle store wanted = onInput handle (if wanted < 0 then illegalCount else go 0)
  where
    go i = do
      ended <- if i == wanted then pure True else isEOF
      if ended then pure i else IO primReadByte >>= store i >> go (i + 1)

putBytes :: Handle -> (Int -> IO Word8) -> Int -> IO ()
putBytes handle byteAt n = if n < 0 then illegalCount else onOutput handle (by primWriteByte) (by writeErrorByte)
  where
    by write = mapM_ (\i -> byteAt i >>= writing . write) [0 .. n - 1]

illegalCount :: IO a
illegalCount = fail "the number of bytes is negative"
