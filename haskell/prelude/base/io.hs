-- IO, as a function from the World. Text is UTF-8, unless a program says otherwise.

newtype IO a = IO (World -> (World, a))

runIO :: IO a -> World -> (World, a)
runIO (IO run) = run

runMain :: IO a -> World -> World
runMain main w = fst (runIO main w)

instance Functor IO where
  fmap f m = IO (\w -> case runIO m w of (w', a) -> (w', f a))

instance Applicative IO where
  pure a = IO (\w -> (w, a))
  f <*> a = f >>= \g -> fmap g a
  (*>) = (>>)
  traverseList_ = mapList_
  repeatedly action = fmap (\_ -> undefined) (mapList_ (\_ -> action) (repeat ()))

instance Monad IO where
  m >>= k = IO (\w -> case runIO m w of (w', a) -> runIO (k a) w')
  a >> b = IO (\w -> case runIO a w of (w', _) -> runIO b w')
  mapList_ f xs = writing (\start -> foldl' (\w x -> fst (runIO (f x) w)) start xs)
  foldList f s xs = IO (\start -> foldl' (\(w, t) x -> runIO (f t x) w) (start, s) xs)

instance MonadFail IO where
  fail ~message = IO (\_ -> error ("user error (" ++ message ++ ")"))

-- Nothing can catch one, so to raise it ends the program.
newtype IOError = UserError String deriving (Eq)

instance Show IOError where
  showsPrec _ (UserError message) = showString "user error (" . showString message . showChar ')'

userError :: String -> IOError
userError = UserError

ioError :: IOError -> IO a
ioError ~(UserError message) = fail message

type FilePath = String

instance Semigroup a => Semigroup (IO a) where
  (<>) = liftA2 (<>)

instance Monoid a => Monoid (IO a) where
  mempty = pure mempty

writing :: (World -> World) -> IO ()
writing write = IO (\w -> (write w, ()))

putChar :: Char -> IO ()
putChar c = writing (writeChar c)

putStr, putStrLn :: String -> IO ()
putStr s = writing (writeText s)
putStrLn s = writing (\w -> primWriteByte 10 (writeText s w))

print :: Show a => a -> IO ()
print a = writing (printLine a)

writeText :: String -> World -> World
writeText s start = foldl' (\w c -> writeChar c w) start s

writeChar :: Char -> World -> World
writeChar c w = writeCharBy primWriteByte (encodingIn outputEncoding) c w

writeCharBy :: (Word8 -> World -> World) -> IO Encoding -> Char -> World -> World
writeCharBy write encoding c w
  | c < '\x80' = write (primConvert c) w
  | otherwise = case runIO encoding w of
      (w', Utf8) -> writeWide write 4 (ord c) w'
      (_, Latin1) | c > '\xff' -> error "invalid character: it is not in Latin-1"
      (w', _) -> write (primConvert c) w'

-- With 4 bytes `left` it starts a character. It is all one recursion, to stay out of `writeChar`.
writeWide :: (Word8 -> t -> t) -> Int -> Int -> t -> t
writeWide write left n w
  | left == 0 = w
  | left < 4 = writeWide write (left - 1) n (byte (0x80 + primAnd (primShr n (6 * left - 6)) 63))
  | n >= 0xd800 && n < 0xe000 = error "invalid character: a surrogate cannot be written"
  | otherwise = writeWide write more n (byte (primShr 0x3f80 more + primShr n (6 * more)))
  where
    byte b = write (primConvert b) w
    more = if n < 0x800 then 1 else if n < 0x10000 then 2 else 3

isEOF :: IO Bool
isEOF = reading (IO primAtEnd)

readByte :: IO Int
readByte = fmap primConvert (IO primReadByte)

getChar :: IO Char
getChar = reading readByte >>= \b -> if b < 0x80 then pure (primConvert b) else beyondAscii b
  where
    beyondAscii b = encodingIn inputEncoding >>= \case
      Utf8 -> if assumesAscii () then notAscii else readWide b
      _ -> pure (primConvert b)

readWide :: Int -> IO Char
readWide first
  | first < 0xc0 || first > 0xf7 = notUtf8
  | first < 0xe0 = go 1 0x80 (first - 0xc0)
  | first < 0xf0 = go 2 0x800 (first - 0xe0)
  | otherwise = go 3 0x10000 (first - 0xf0)
  where
    go :: Int -> Int -> Int -> IO Char
    go 0 least n
      | n < least || n > 0x10ffff || (n >= 0xd800 && n < 0xe000) = notUtf8
      | otherwise = pure (primConvert n)
    go more least n = do
      b <- readByte
      if b < 0x80 || b >= 0xc0 then notUtf8 else go (more - 1) least (n * 64 + b - 0x80)

notUtf8 :: a
notUtf8 = error "invalid byte sequence: the input is not UTF-8"

notAscii :: a
notAscii = error "not ASCII"

getLine :: IO String
getLine = if hasHeap () then lineOnHeap else getLineUpTo 65536

-- A line of more than this many characters traps. The number must be known at compile time.
getLineUpTo :: Int -> IO String
getLineUpTo longest = IO (primNewArray longest) >>= go 0
  where
    go :: Int -> Array Char -> IO String
    go n line = do
      ended <- isEOF
      c <- if ended && n > 0 then pure '\n' else getChar
      if
        | c == '\n' -> case primFreeze line of (frozen, size) -> pure (table (primAt frozen) size)
        | n == longest -> error "the line is too long: `getLineUpTo` can take a longer one"
        | otherwise -> go (n + 1) (primPush line c)
