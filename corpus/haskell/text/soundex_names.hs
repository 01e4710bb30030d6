-- Soundex codes for surnames, and which of them sound alike.
import Data.Char (toUpper)
import Data.Function (on)
import Data.List (findIndex, group, tails)
import Data.Maybe (catMaybes)

code :: Char -> Maybe Int
code c = (+ 1) <$> findIndex (c `elem`) ["BFPV", "CGJKQSXZ", "DT", "L", "MN", "R"]

soundex :: String -> String
soundex name = case map toUpper name of
  [] -> ""
  first : rest ->
    let collapsed = map head . group . map code $ first : filter (`notElem` "HW") rest
     in first : take 3 (concatMap show (catMaybes (tail collapsed)) ++ "000")

main :: IO ()
main = do
  let names = ["Robert", "Rupert", "Ashcraft", "Tymczak", "Pfister", "Lee", "Leigh", "Lea"]
  mapM_ (\n -> putStrLn (soundex n ++ " " ++ n)) names
  print [(a, b) | a : others <- tails names, b <- others, ((==) `on` soundex) a b]
