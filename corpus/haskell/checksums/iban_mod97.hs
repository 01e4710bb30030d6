-- Check IBANs by rearranging them and reducing modulo 97 digit by digit.
import Data.Char

data Problem = TooShort Int | BadCharacter Char | BadChecksum Int deriving Show

check :: String -> Either Problem String
check raw
  | length iban < 15 = Left (TooShort (length iban))
  | (c : _) <- filter (not . isAlphaNum) iban = Left (BadCharacter c)
  | remainder /= 1 = Left (BadChecksum remainder)
  | otherwise = Right (take 2 iban)
  where
    iban = [toUpper c | c <- raw, c /= ' ']
    (front, back) = splitAt 4 iban
    expand c = if isDigit c then [c] else show (ord c - 55)
    remainder = foldl (\r d -> (r * 10 + digitToInt d) `rem` 97) 0 ((back ++ front) >>= expand)

main :: IO ()
main = mapM_ (print . check)
  [ "GB82 WEST 1234 5698 7654 32"
  , "gb82 test 1234 5698 7654 32"
  , "DE89 3704 0044 0532 0130 0!"
  , "NO93"
  ]
