-- Verify ISBN-10 codes and convert the good ones to ISBN-13.
import Control.Monad (guard)
import Data.Char (digitToInt, intToDigit, isDigit)

isbn10 :: String -> Bool
isbn10 s = length cs == 10 && all isDigit (init cs) && checkOk && total `mod` 11 == 0
  where
    cs = filter (/= '-') s
    checkOk = isDigit (last cs) || last cs == 'X'
    total = sum (zipWith (*) [10, 9 ..] (map value cs))
    value 'X' = 10
    value c = digitToInt c

toIsbn13 :: String -> Maybe String
toIsbn13 s = do
  guard (isbn10 s)
  let body = "978" ++ take 9 (filter isDigit s)
      check = negate (sum (zipWith (*) (cycle [1, 3]) (map digitToInt body))) `mod` 10
  pure (body ++ [intToDigit check])

main :: IO ()
main = mapM_ (print . toIsbn13) ["3-598-21508-8", "3-598-21507-X", "3-598-2X507-9", "0306406152", "00", ""]
