-- Column widths by transpose, for a number of rows that is read.
import Data.List
main = do
  n <- readLn :: IO Int
  let rows = [[show (i^j) | j <- [1..3]] | i <- [1..n]]
      ws = map (maximum . map length) (transpose rows)
  mapM_ (putStrLn . intercalate " | " . zipWith (\w s -> replicate (w - length s) ' ' ++ s) ws) rows
