-- The classes of characters, on each side of every ASCII boundary.
import Data.Char

main :: IO ()
main = do
  n <- readLn :: IO Int
  let chars = map (chr . (+ n)) ([0, 8, 9, 13, 14] ++ [31 .. 65] ++ [70, 71] ++ others)
      others = [90 .. 97] ++ [102, 103] ++ [122 .. 128] ++ [159, 160, 255, 256]
      members p = putStrLn [if p c then '#' else '.' | c <- chars]
  members isControl
  members isSpace
  members isAscii
  members isLatin1
  members isAsciiUpper
  members isAsciiLower
  members isDigit
  members isOctDigit
  members isHexDigit
  members isSeparator
  members isPunctuation
  members isSymbol
