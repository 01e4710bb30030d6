-- input: 4000000
-- counted: 100000
-- small: 12
-- Prints n lines of a table, with padded columns of decimal and hexadecimal numbers.
import Common
import Numeric (showHex)

padLeft :: Char -> Int -> String -> String
padLeft filler width s = replicate (width - length s) filler ++ s

row :: Int -> Int -> String
row i x =
  padLeft ' ' 8 (show i) ++ " | " ++ padLeft '0' 8 (showHex x "") ++ " | "
    ++ show (x `quot` 100 - 5000000) ++ (if even x then " even" else " odd")

main :: IO ()
main = do
  n <- readLn
  mapM_ putStrLn (zipWith row [1 ..] (randoms n))
