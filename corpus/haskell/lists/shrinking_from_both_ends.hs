-- `take`, `drop`, `init` and `tail` at each step of a recursion add no layers.
palindrome :: String -> Bool
palindrome s = length s < 2 || (head s == last s && palindrome (init (tail s)))

halves :: [Int] -> Int
halves [] = 0
halves [x] = x
halves xs = halves left - halves right
  where
    (left, right) = splitAt (length xs `div` 2) xs

main :: IO ()
main = do
  n <- readLn :: IO Int
  print (filter (palindrome . show) [n .. n + 40])
  print (halves [x * x | x <- [1 .. n `div` 10], odd x])
