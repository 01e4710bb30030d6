-- `tac`: each level of the recursion holds a line of its own.
import System.IO (isEOF)

tac :: IO Int
tac = do
  eof <- isEOF
  if eof then return 0 else do
    line <- getLine
    later <- tac
    putStrLn (show later ++ ": " ++ line)
    return (later + length line)

main :: IO ()
main = tac >>= print
