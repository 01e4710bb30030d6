-- A list that a recursion returns is kept in variables, and its first cell may never be looked at.
row :: Int -> [Integer]
row 0 = [1, 0, 0]
row n = let r = row (n - 1) in zipWith (+) (0 : r) r

divide :: Int -> [Int] -> [Int]
divide 0 xs = xs
divide n xs = divide (n - 1) (map (100 `div`) xs)

main :: IO ()
main = do
  n <- readLn
  print (row n)
  print (takeWhile (const False) [n] `zip` map negate (divide n [n - 4, 1]))
