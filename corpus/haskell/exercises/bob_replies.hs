-- Exercism "Bob": a teenager's replies to questions, shouting and silence.
import Data.Char (isAlpha, isSpace, isUpper)

responseFor :: String -> String
responseFor input
  | null said = "Fine. Be that way!"
  | shouting && asking = "Calm down, I know what I'm doing!"
  | shouting = "Whoa, chill out!"
  | asking = "Sure."
  | otherwise = "Whatever."
  where
    said = filter (not . isSpace) input
    letters = filter isAlpha said
    shouting = not (null letters) && all isUpper letters
    asking = last said == '?'

main :: IO ()
main = mapM_ (putStrLn . responseFor)
  ["How are you? ", "WATCH OUT!", "  \t", "WHAT'S THAT?", "1, 2, 3", "4?", ""]
