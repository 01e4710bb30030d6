-- Encipher standard input with a Vigenere key that advances only on letters.
import Data.Char
import System.IO (isEOF)

rotate :: Char -> Char -> Char
rotate k c = chr (base + (ord c - base + ord k - ord 'A') `mod` 26)
  where base = ord (if isUpper c then 'A' else 'a')

encipher :: String -> IO ()
encipher [] = return ()
encipher key@(k : ks) = do
  eof <- isEOF
  if eof
    then return ()
    else do
      c <- getChar
      if isAlpha c
        then putChar (rotate k c) >> encipher ks
        else putChar c >> encipher key

main :: IO ()
main = encipher (cycle "LEMON")
