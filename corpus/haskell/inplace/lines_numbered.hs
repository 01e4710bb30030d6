-- Numbers the lines. Some are empty, and the last has no newline.
import Control.Monad (unless)
import System.IO (isEOF)

main :: IO ()
main = go (1 :: Int)
  where
    go n = do
      eof <- isEOF
      unless eof $ do
        line <- getLine
        putStrLn (show n ++ (if null line then " (empty)" else " " ++ show line))
        go (n + 1)
