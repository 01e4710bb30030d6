-- Run-length encoding of strings, and decoding with span.
import Data.Char (digitToInt, isDigit)
import Data.List (group)

encode :: String -> String
encode = concatMap pack . group
  where
    pack [c] = [c]
    pack run = show (length run) ++ take 1 run

decode :: String -> String
decode "" = ""
decode s = case span isDigit s of
  ("", c : rest) -> c : decode rest
  (ds, c : rest) -> replicate (number ds) c ++ decode rest
  (_, "") -> ""
  where
    number = foldl1 ((+) . (* 10)) . map digitToInt

main :: IO ()
main = do
  n <- readLn
  let picture = replicate n 'W' ++ "B" ++ replicate (2 * n) 'W' ++ "BBB  W"
  putStrLn (encode picture)
  putStrLn (decode "2A3b 10-x")
  print (decode (encode picture) == picture)
