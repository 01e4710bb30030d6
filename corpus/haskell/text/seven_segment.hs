-- Draw a number in seven-segment digits, three rows high.
import Data.Char (digitToInt)

glyph :: Int -> [String]
glyph 0 = [" _ ", "| |", "|_|"]
glyph 1 = ["   ", "  |", "  |"]
glyph 2 = [" _ ", " _|", "|_ "]
glyph 3 = [" _ ", " _|", " _|"]
glyph 4 = ["   ", "|_|", "  |"]
glyph 5 = [" _ ", "|_ ", " _|"]
glyph 6 = [" _ ", "|_ ", "|_|"]
glyph 7 = [" _ ", "  |", "  |"]
glyph 8 = [" _ ", "|_|", "|_|"]
glyph _ = [" _ ", "|_|", " _|"]

banner :: Int -> String
banner n = unlines [unwords [glyph (digitToInt d) !! row | d <- show n] | row <- [0 .. 2]]

main :: IO ()
main = do
  n <- readLn
  putStr (banner n)
  putStr (banner (n * 7))
