-- Translate phrases into Pig Latin.
import Data.List (isPrefixOf, isSuffixOf)

vowel :: Char -> Bool
vowel = (`elem` "aeiou")

translateWord :: String -> String
translateWord w
  | vowel (head w) || any (`isPrefixOf` w) ["xr", "yt"] = w ++ "ay"
  | "q" `isSuffixOf` onset, 'u' : rest' <- rest = rest' ++ onset ++ "uay"
  | otherwise = rest ++ onset ++ "ay"
  where
    (onset, rest) = break vowel w

translate :: String -> String
translate = unwords . map translateWord . words

main :: IO ()
main = do
  putStrLn (translate "the quick brown fox")
  putStrLn (translate "  an xray of   a square throat ")
