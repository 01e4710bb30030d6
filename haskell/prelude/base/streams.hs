-- The state of the standard streams, and text that is decoded as it is needed.

-- The compiler runs the action, which must make a reference. Nothing else may call this.
unsafePerformIO :: IO a -> a
unsafePerformIO action = case runIO action (primAnyWorld ()) of (_, a) -> a

newRef :: a -> IO (Ref a)
newRef a = IO (primNewRef a)

readRef :: Ref a -> IO a
readRef ref = IO (primReadRef ref)

writeRef :: Ref a -> a -> IO ()
writeRef ref a = IO (primWriteRef ref a)

-- `Char8` writes a character's low byte. `Roundtrip` is UTF-8 that reads a stray byte as a surrogate.
data Encoding = Utf8 | Char8 | Latin1 | Roundtrip

inputEncoding, outputEncoding :: Ref Encoding
inputEncoding = unsafePerformIO (newRef Utf8)
outputEncoding = unsafePerformIO (newRef Utf8)

encodingIn :: Ref Encoding -> IO Encoding
encodingIn ~ref = if usesEncodings () then readRef ref else pure Utf8

-- How many actions wait to be run by `finally`.
cleanups :: Ref Int
cleanups = unsafePerformIO (newRef 0)

-- Once it is, nothing may move the place that `primInputAt` counts from.
isInputTaken :: Ref Bool
isInputTaken = unsafePerformIO (newRef False)

reading :: IO a -> IO a
reading action
  | usesContents () = readRef isInputTaken >>= \isTaken -> if isTaken then semiClosed else action
  | otherwise = action
  where
    semiClosed = IO (\_ -> error "<stdin>: handle is semi-closed: `getContents` has taken the input")

getContents :: IO String
getContents = reading $ do
  writeRef isInputTaken True
  encoding <- encodingIn inputEncoding
  pure (Lazy (Decoded primInputAt (keep encoding) 0))

interact :: (String -> String) -> IO ()
interact answer = getContents >>= \input -> putStr (answer input)

-- The characters from an offset on. The function gives a byte, or a negative number past the end.
data Decoded a = Decoded (Int -> Int) (Kept Encoding) Int

instance Producer Decoded where
  pull (Decoded byteAt encoding i) = case decodedAt byteAt (kept encoding) i of
    Nothing -> []
    Just (c, next) -> primConvert c : Lazy (Decoded byteAt encoding next)
  push k start (Decoded byteAt encoding first) = go start first
    where
      go s i = case decodedAt byteAt (kept encoding) i of
        Nothing -> Next s
        Just (c, next) -> case k s (primConvert c) of
          Next s' -> go s' next
          Stop r -> Stop r

-- A character, and the offset after it.
decodedAt :: (Int -> Int) -> Encoding -> Int -> Maybe (Int, Int)
decodedAt byteAt encoding i
  | first < 0 = Nothing
  | first < 0x80 = Just (first, i + 1)
  | otherwise = Just $! case encoding of
      Utf8 -> if assumesAscii () then notAscii else wideAt byteAt notUtf8 i
      Roundtrip -> wideAt byteAt (0xdc00 + first, i + 1) i
      _ -> (first, i + 1)
  where
    !first = byteAt i

-- It is all one recursion, to stay out of the loops that read text.
wideAt :: (Int -> Int) -> (Int, Int) -> Int -> (Int, Int)
wideAt byteAt ~invalid i = go 0 0 i
  where
    go more n j
      | j == i, !first <- byteAt i, !size <- if first < 0xe0 then 1 else if first < 0xf0 then 2 else 3 =
          if first < 0xc2 || first > 0xf4 then invalid else go size (primAnd first (primShr 0x3f size)) (j + 1)
      | j <= i + more, !b <- byteAt j =
          if b >= 0x80 && b < 0xc0 then go more (n * 64 + b - 0x80) (j + 1) else invalid
      | n < (if more == 3 then 0x10000 else 0x800 * (more - 1)) = invalid
      | n > 0x10ffff || n >= 0xd800 && n < 0xe000 = invalid
      | otherwise = (n, j)
