-- Write a number in several bases, in balanced ternary and in factorial base.
import Data.Char (digitToInt, intToDigit)
import Data.List (unfoldr)
import Data.Tuple (swap)

toBase :: Int -> Int -> String
toBase _ 0 = "0"
toBase b n = map intToDigit . reverse $ unfoldr next n
  where
    next 0 = Nothing
    next k = Just (swap (k `divMod` b))

fromBase :: Int -> String -> Int
fromBase b = foldl (\acc c -> acc * b + digitToInt c) 0

balanced :: Int -> String
balanced 0 = ""
balanced n = balanced ((n + 1) `div` 3) ++ ["0+-" !! (n `mod` 3)]

factoradic :: Int -> [Int]
factoradic = go 1
  where
    go _ 0 = []
    go k n = n `mod` k : go (k + 1) (n `div` k)

main :: IO ()
main = do
  n <- readLn
  mapM_ (\b -> let s = toBase b n in print (b, s, fromBase b s == n)) [2, 7, 10, 16]
  putStrLn (balanced n ++ " " ++ balanced (-n))
  print (factoradic n)
