-- Exercism "Roman numerals": to numerals by a table, and back by looking ahead.
import Control.Monad
import Data.Maybe (fromJust)

table :: [(Int, String)]
table =
  [ (1000, "M"), (900, "CM"), (500, "D"), (400, "CD"), (100, "C"), (90, "XC")
  , (50, "L"), (40, "XL"), (10, "X"), (9, "IX"), (5, "V"), (4, "IV"), (1, "I") ]

numerals :: Int -> Maybe String
numerals n
  | n < 1 || n > 3999 = Nothing
  | otherwise = Just (go n)
  where
    go 0 = ""
    go k = let (v, s) = head (dropWhile ((> k) . fst) table) in s ++ go (k - v)

arabic :: String -> Int
arabic = total . map value
  where
    value c = fromJust (lookup c (zip "IVXLCDM" [1, 5, 10, 50, 100, 500, 1000]))
    total (x : y : rest) | x < y = y - x + total rest
    total (x : rest) = x + total rest
    total [] = 0

main :: IO ()
main = do
  t <- readLn
  replicateM_ t $ do
    r <- numerals <$> readLn
    print (r, arabic <$> r)
