-- A hex dump of the input, a given number of bytes to the row.
import Control.Monad (when)
import Data.Char (ord)
import Numeric (showHex)
import System.IO (isEOF)

hex :: Int -> Int -> String
hex digits n = reverse . take digits $ reverse (showHex n "") ++ repeat '0'

dump :: Int -> Int -> IO Int
dump width offset = do
  eof <- isEOF
  if eof then return offset else do
    c <- getChar
    let column = offset `mod` width
    when (column == 0) $ putStr (hex 6 offset ++ ":")
    putStr (' ' : hex 2 (ord c))
    when (column == width - 1) $ putStrLn ""
    dump width (offset + 1)

main :: IO ()
main = do
  width <- readLn
  size <- dump width 0
  when (size `mod` width /= 0) (putStrLn "")
  putStrLn (hex 6 size)
