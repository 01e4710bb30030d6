-- Wrap a paragraph greedily to a given width and frame it.
paragraph :: String
paragraph =
  "It was a bright morning in the harbour, and the boats that had been out all \
  \night came in one after another with gulls wheeling behind them."

wrap :: Int -> String -> String
wrap width = go 0 . words
  where
    go _ [] = ""
    go 0 (w : ws) = w ++ go (length w) ws
    go col (w : ws)
      | col + 1 + length w > width = '\n' : go 0 (w : ws)
      | otherwise = ' ' : w ++ go (col + 1 + length w) ws

frame :: Int -> [String] -> [String]
frame width ls = rule : map boxed ls ++ [rule]
  where
    rule = "+" ++ replicate (width + 2) '-' ++ "+"
    boxed l = "| " ++ take width (l ++ repeat ' ') ++ " |"

main :: IO ()
main = do
  width <- readLn
  putStr . unlines . frame width . lines . wrap width $ paragraph
