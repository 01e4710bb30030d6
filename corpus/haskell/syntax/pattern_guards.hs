-- Pattern guards, let in guards, and falling through to the next equation.
import Data.List (stripPrefix)

prices, stock :: [(Int, Int)]
prices = [(1, 250), (2, 120), (3, 999)]
stock = [(1, 0), (2, 14), (4, 3)]

worth :: Int -> String
worth k
  | Just p <- lookup k prices, Just s <- lookup k stock, let v = p * s, v > 0 = "worth " ++ show v
  | Just 0 <- lookup k stock = "sold out"
worth 3 = "never stocked"
worth k | Nothing <- lookup k prices = "no price"
worth _ = "unknown"

option :: String -> String
option arg
  | Just rest <- stripPrefix "--" arg, (key, '=' : value) <- break (== '=') rest = key ++ " is " ++ value
  | '-' : flags@(_ : _) <- arg = show (length flags) ++ " flags"
  | otherwise = "file " ++ arg

main :: IO ()
main = do
  k <- readLn
  mapM_ (putStrLn . worth) [k - 1 .. k + 2]
  mapM_ (putStrLn . option) ["--level=" ++ show k, "-xvf", "-", "notes"]
  let sign | k < 0 = -1
           | k == 0 = 0
           | otherwise = 1
  print sign
