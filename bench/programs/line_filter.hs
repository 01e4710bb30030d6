-- input: 150000000 bytes
-- counted: 1000000 bytes
-- small: 300 bytes
-- Strips comments, drops the lines that are then empty, and writes the rest in capitals.
import Data.Char (chr, isAsciiLower, ord)

capital :: Char -> Char
capital c = if isAsciiLower c then chr (ord c - 32) else c

main :: IO ()
main = interact (unlines . map (map capital) . filter (not . null) . map (takeWhile (/= '#')) . lines)
