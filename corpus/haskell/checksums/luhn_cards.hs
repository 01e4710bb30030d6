-- Validate card numbers with the Luhn algorithm, as in a first homework.
import Control.Monad (replicateM_)

toDigitsRev :: Integer -> [Integer]
toDigitsRev n
  | n <= 0 = []
  | otherwise = n `mod` 10 : toDigitsRev (n `div` 10)

doubleEveryOther :: [Integer] -> [Integer]
doubleEveryOther [] = []
doubleEveryOther [x] = [x]
doubleEveryOther (x : y : zs) = x : 2 * y : doubleEveryOther zs

sumDigits :: [Integer] -> Integer
sumDigits = sum . concatMap toDigitsRev

validate :: Integer -> Bool
validate n = sumDigits (doubleEveryOther (toDigitsRev n)) `mod` 10 == 0

main :: IO ()
main = readLn >>= flip replicateM_ one
  where
    one = do
      card <- readLn
      let stem = card - card `mod` 10
      putStrLn $ if validate card
        then "valid"
        else "invalid, did you mean " ++ show (head (filter validate [stem ..])) ++ "?"
