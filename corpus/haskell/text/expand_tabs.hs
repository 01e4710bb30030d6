-- Number the lines of the input and expand its tabs.
import Control.Monad
import Data.Function (fix)
import System.IO

main :: IO ()
main = do
  stop <- readLn
  flip fix (1 :: Int, 0) $ \loop (line, col) -> do
    eof <- isEOF
    unless eof $ do
      c <- getChar
      when (col == 0) $ putStr (show line ++ ": ")
      case c of
        '\n' -> putStrLn "$" *> loop (line + 1, 0)
        '\t' -> do
          let gap = stop - col `rem` stop
          replicateM_ gap (putChar '.')
          loop (line, col + gap)
        _ -> putChar c *> loop (line, col + 1)
