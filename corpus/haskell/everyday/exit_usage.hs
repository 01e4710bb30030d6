-- needs: run-time,process
-- A tool that reads its arguments, warns on standard error and leaves early.
import Control.Monad
import System.Environment
import System.Exit
import System.IO

main :: IO ()
main = do
  arguments <- getArgs
  limit <- case arguments of
    [] -> return 10
    [n] -> return (read n)
    _ -> hPutStrLn stderr "usage: limit [N]" >> exitWith (ExitFailure 2)
  forever $ do
    n <- readLn
    when (n < 0) $ hPrint stderr n
    when (n > (limit :: Int)) $ putStrLn "over" >> exitSuccess
    print (n, if n == 0 then ExitSuccess else ExitFailure n)
