-- needs: window,statics,process
import Control.Monad
import System.Exit
import System.IO

main :: IO ()
main = do
  code <- readLn
  print (code, compare code ExitSuccess)
  getContents' >>= putStr
  when (code /= ExitSuccess) exitSuccess
