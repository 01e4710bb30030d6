-- Standard input, output and error, which are the only handles.
module System.IO
  ( IO, Handle, stdin, stdout, stderr, isEOF, hIsEOF, getChar, hGetChar
  , getLine, hGetLine, readLn, readIO, getContents, hGetContents, getContents', hGetContents', interact
  , putChar, putStr, putStrLn, print, hPutChar, hPutStr, hPutStrLn, hPrint, hGetBuf, hPutBuf
  , hFlush, BufferMode (..), hSetBuffering
  , TextEncoding, utf8, char8, latin1, hSetEncoding, hSetBinaryMode
  ) where

import Internal.Handle

hIsEOF :: Handle -> IO Bool
hIsEOF handle = onInput handle isEOF

hGetChar :: Handle -> IO Char
hGetChar handle = onInput handle getChar

hGetLine, hGetContents, hGetContents' :: Handle -> IO String
hGetLine handle = onInput handle getLine
hGetContents handle = onInput handle getContents
hGetContents' handle = onInput handle getContents'

getContents' :: IO String
getContents' = getContents >>= \s -> length s `seq` pure s

hPutChar :: Handle -> Char -> IO ()
hPutChar handle c = hPutStr handle [c]

hPutStr, hPutStrLn :: Handle -> String -> IO ()
hPutStr handle s = onOutput handle (putStr s) (writing (writeErrorText s))
hPutStrLn handle s = onOutput handle (putStrLn s) (writing (writeErrorByte 10 . writeErrorText s))

hPrint :: Show a => Handle -> a -> IO ()
hPrint handle a = onOutput handle (print a) (hPutStrLn stderr (show a))

-- It gives fewer bytes only at the end of the input.
hGetBuf :: Handle -> Ptr a -> Int -> IO Int
hGetBuf handle p = getBytes handle (\i byte -> IO (primPoke (primPlusPtr p i) byte))

hPutBuf :: Handle -> Ptr a -> Int -> IO ()
hPutBuf handle p = putBytes handle (\i -> IO (primPeek (primPlusPtr p i)))

-- The run-time flushes before it reads, so a prompt needs neither of these.
hFlush :: Handle -> IO ()
hFlush handle = onOutput handle (pure ()) (pure ())

hSetBuffering :: Handle -> BufferMode -> IO ()
hSetBuffering _ _ = pure ()

data BufferMode = NoBuffering | LineBuffering | BlockBuffering (Maybe Int) deriving (Eq, Ord, Show)

newtype TextEncoding = TextEncoding Encoding

instance Show TextEncoding where
  show (TextEncoding Utf8) = "UTF-8"
  show _ = "ISO-8859-1"

utf8, char8, latin1 :: TextEncoding
utf8 = TextEncoding Utf8
char8 = TextEncoding Char8
latin1 = TextEncoding Latin1

hSetEncoding :: Handle -> TextEncoding -> IO ()
hSetEncoding handle (TextEncoding encoding)
  | not (usesEncodings ()) = pure ()
  | otherwise = case handle of
      Stdin -> reading (writeRef inputEncoding encoding)
      Stdout -> writeRef outputEncoding encoding
      Stderr -> writeRef errorEncoding encoding

hSetBinaryMode :: Handle -> Bool -> IO ()
hSetBinaryMode handle isBinary = hSetEncoding handle (if isBinary then char8 else utf8)
