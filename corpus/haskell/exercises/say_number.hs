-- Exercism "Say": spell numbers out in English.
import Control.Monad (unless)
import System.IO (isEOF)

ones, tens :: [String]
ones = words "zero one two three four five six seven eight nine ten eleven twelve \
             \thirteen fourteen fifteen sixteen seventeen eighteen nineteen"
tens = ["", "", "twenty", "thirty", "forty", "fifty", "sixty", "seventy", "eighty", "ninety"]

say :: Int -> String
say n
  | n < 20 = ones !! n
  | n < 100 = tens !! (n `div` 10) ++ rest "-" (n `mod` 10)
  | n < 1000 = scale 100 "hundred"
  | n < 10 ^ 6 = scale 1000 "thousand"
  | n < 10 ^ 9 = scale (10 ^ 6) "million"
  | otherwise = scale (10 ^ 9) "billion"
  where
    scale unit name = say (n `div` unit) ++ " " ++ name ++ rest " " (n `mod` unit)
    rest _ 0 = ""
    rest sep r = sep ++ say r

main :: IO ()
main = do
  eof <- isEOF
  unless eof $ do
    n <- readLn
    putStrLn (if n < 0 then "out of range" else say n)
    main
