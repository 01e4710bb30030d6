-- Standard input and output, which are the only handles.
module System.IO
  ( IO, Handle, stdin, stdout, isEOF, hIsEOF, getChar, hGetChar, getLine, hGetLine, readLn
  , putChar, putStr, putStrLn, print, hPutChar, hPutStr, hPutStrLn, hPrint
  , hFlush, BufferMode (..), hSetBuffering, TextEncoding, utf8, hSetEncoding
  ) where

data Handle = Stdin | Stdout deriving (Eq)

instance Show Handle where
  show Stdin = "{handle: <stdin>}"
  show Stdout = "{handle: <stdout>}"

stdin, stdout :: Handle
stdin = Stdin
stdout = Stdout

onInput, onOutput :: Handle -> IO a -> IO a
onInput Stdin action = action
onInput Stdout _ = fail "<stdout>: handle is not open for reading"
onOutput Stdout action = action
onOutput Stdin _ = fail "<stdin>: handle is not open for writing"

hIsEOF :: Handle -> IO Bool
hIsEOF handle = onInput handle isEOF

hGetChar :: Handle -> IO Char
hGetChar handle = onInput handle getChar

hGetLine :: Handle -> IO String
hGetLine handle = onInput handle getLine

hPutChar :: Handle -> Char -> IO ()
hPutChar handle c = onOutput handle (putChar c)

hPutStr, hPutStrLn :: Handle -> String -> IO ()
hPutStr handle s = onOutput handle (putStr s)
hPutStrLn handle s = onOutput handle (putStrLn s)

hPrint :: Show a => Handle -> a -> IO ()
hPrint handle a = onOutput handle (print a)

-- The run-time flushes before it reads, so a prompt needs neither of these.
hFlush :: Handle -> IO ()
hFlush handle = onOutput handle (pure ())

hSetBuffering :: Handle -> BufferMode -> IO ()
hSetBuffering _ _ = pure ()

data BufferMode = NoBuffering | LineBuffering | BlockBuffering (Maybe Int) deriving (Eq, Ord, Show)

data TextEncoding = Utf8

instance Show TextEncoding where
  show _ = "UTF-8"

utf8 :: TextEncoding
utf8 = Utf8

hSetEncoding :: Handle -> TextEncoding -> IO ()
hSetEncoding _ _ = pure ()
