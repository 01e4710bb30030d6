-- Exercism "Beer song": the verses, counting down.
import Data.Char (toUpper)
import Data.List (intercalate)

bottles :: Int -> String
bottles 0 = "no more bottles"
bottles 1 = "1 bottle"
bottles n = show n ++ " bottles"

capitalise :: String -> String
capitalise "" = ""
capitalise (c : cs) = toUpper c : cs

verse :: Int -> String
verse n = unlines
  [ capitalise (bottles n) ++ " of beer on the wall, " ++ bottles n ++ " of beer."
  , action ++ ", " ++ bottles ((n - 1) `mod` 100) ++ " of beer on the wall."
  ]
  where
    action = case n of
      0 -> "Go to the store and buy some more"
      1 -> "Take it down and pass it around"
      _ -> "Take one down and pass it around"

main :: IO ()
main = readLn >>= \n -> putStr (intercalate "\n" (map verse [n, n - 1 .. 0]))
