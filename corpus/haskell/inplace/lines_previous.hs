-- `uniq -c`: the previous line is kept while the next is read.
import System.IO

count :: Int -> String -> IO ()
count n previous = do
  eof <- isEOF
  if eof then report else do
    line <- getLine
    if line == previous then count (n + 1) line else report >> count 1 line
  where
    report = putStrLn (show n ++ " " ++ previous)

main :: IO ()
main = getLine >>= count 1
