-- Exercism "Minesweeper": annotate a board with the number of adjacent mines.
import Data.Char (intToDigit)

annotate :: [String] -> [String]
annotate board = [[cell r c x | (c, x) <- zip [0 ..] row] | (r, row) <- zip [0 ..] board]
  where
    height = length board
    width = length (head board)
    mine r c = r >= 0 && r < height && c >= 0 && c < width && board !! r !! c == '*'
    cell _ _ '*' = '*'
    cell r c _ = case length [() | dr <- [-1 .. 1], dc <- [-1 .. 1], mine (r + dr) (c + dc)] of
      0 -> '.'
      n -> intToDigit n

main :: IO ()
main = putStr . unlines . annotate $
  [ " *  *   "
  , "  *     "
  , "    *   "
  , "   * *  "
  , " *  *   "
  ]
