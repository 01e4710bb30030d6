-- Exercism "Pangram", "Isogram" and "Acronym" on a few phrases.
import Data.Char

isPangram :: String -> Bool
isPangram text = all (`elem` map toLower text) ['a' .. 'z']

isIsogram :: String -> Bool
isIsogram = distinct . map toLower . filter isLetter
  where
    distinct [] = True
    distinct (x : xs) = x `notElem` xs && distinct xs

abbreviate :: String -> String
abbreviate = map (toUpper . head) . words . map (\c -> if c == '-' then ' ' else c)

main :: IO ()
main = sequence_ [print (abbreviate p, isPangram p, isIsogram p) | p <- phrases]
  where
    phrases =
      [ "The quick brown fox jumps over the lazy dog"
      , "six-year-old"
      , "Complementary metal-oxide semiconductor"
      ]
