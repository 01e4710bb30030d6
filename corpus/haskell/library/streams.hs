-- needs: run-time,process,window,statics
import Foreign
import System.Environment
import System.IO

main :: IO ()
main = do
  getArgs >>= print
  name <- getProgName
  hPutStrLn stderr (take 0 name ++ "é") >> hPutChar stderr 'x' >> hFlush stderr
  print (stderr, char8, latin1)
  hSetEncoding stdin latin1
  getLine >>= print
  hSetEncoding stdout char8
  putStr "\x1c3\xa9\n"
  hSetBinaryMode stdout False
  allocaBytes 4 $ \p -> hGetBuf stdin p 4 >>= hPutBuf stdout p >> hPutBuf stderr p 1
  hSetEncoding stdin utf8
  hGetContents' stdin >>= putStr . reverse
