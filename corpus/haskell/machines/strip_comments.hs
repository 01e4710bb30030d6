-- Remove C comments from the input, with one mutually recursive function per state.
import Control.Monad (unless)
import System.IO (isEOF)

next :: (Char -> IO ()) -> IO ()
next k = do
  eof <- isEOF
  unless eof (getChar >>= k)

code, slash, line, block, star, string :: Char -> IO ()
code '/' = next slash
code '"' = putChar '"' >> next string
code c = putChar c >> next code

slash '/' = next line
slash '*' = next block
slash c = putChar '/' >> code c

line '\n' = code '\n'
line _ = next line

block '*' = next star
block _ = next block

star '/' = putChar ' ' >> next code
star c = block c

string '"' = putChar '"' >> next code
string '\\' = putChar '\\' >> next (\c -> putChar c >> next string)
string c = putChar c >> next string

main :: IO ()
main = next code
