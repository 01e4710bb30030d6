-- The longest line and the least one outlive any number of later lines.
import System.IO (isEOF)

scan :: String -> String -> IO (String, String)
scan longest least = isEOF >>= \eof ->
  if eof then return (longest, least) else do
    line <- getLine
    scan (if length line > length longest then line else longest) (min least line)

main :: IO ()
main = do
  first <- getLine
  (longest, least) <- scan first first
  mapM_ putStrLn [first, longest, least]
