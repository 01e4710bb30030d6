-- Exercism "Phone number": clean up North American numbers or say what is wrong.
import Control.Monad (when)
import Data.Char (isDigit)

clean :: String -> Either String String
clean raw = do
  ds <- case filter isDigit raw of
    '1' : rest | length rest == 10 -> Right rest
    ds | length ds == 10 -> Right ds
       | otherwise -> Left (show (length ds) ++ " digits")
  when (head ds < '2') $ Left "bad area code"
  when (ds !! 3 < '2') $ Left "bad exchange code"
  return ds

pretty :: String -> String
pretty ds = "(" ++ area ++ ") " ++ exchange ++ "-" ++ subscriber
  where
    (area, local) = splitAt 3 ds
    (exchange, subscriber) = splitAt 3 local

main :: IO ()
main = mapM_ (putStrLn . either ("error: " ++) pretty . clean)
  ["+1 (223) 456-7890", "223.456.7890", "123456789", "(023) 456-7890", "223 156 7890"]
