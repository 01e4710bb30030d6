-- A line is characters, and not bytes.
import Control.Monad (replicateM_)
import Data.Char (ord, toUpper)

main :: IO ()
main = do
  n <- readLn
  replicateM_ n $ do
    line <- getLine
    print (length line, length (words line), ord (last line), line !! 1)
    putStrLn (reverse (map toUpper line))
