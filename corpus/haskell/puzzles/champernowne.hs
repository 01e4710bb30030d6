-- Project Euler 40: digits of Champernowne's constant at the powers of ten.
import Data.Char (digitToInt)

champernowne :: String
champernowne = concatMap show [1 :: Int ..]

d :: Int -> Int
d n = digitToInt (champernowne !! (n - 1))

main :: IO ()
main = do
  k <- readLn :: IO Int
  let picked = [d (10 ^ i) | i <- [0 .. k]]
  putStrLn ("0." ++ take 40 champernowne ++ "...")
  print picked
  print (product picked)
