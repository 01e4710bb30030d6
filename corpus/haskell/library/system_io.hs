-- The two handles.
import System.IO

main :: IO ()
main = do
  hSetBuffering stdout NoBuffering
  hSetEncoding stdin utf8 >> hSetEncoding stdout utf8
  hPutStr stdout "number? " >> hFlush stdout
  n <- readLn :: IO Int
  hPrint stdout [LineBuffering, BlockBuffering (Just n)]
  hPutStrLn stdout (show (stdin, stdout, utf8, stdin == stdout))
  echo
  isEOF >>= print
  where
    echo = do
      ended <- hIsEOF stdin
      if ended then return () else hGetChar stdin >>= hPutChar stdout >> echo
