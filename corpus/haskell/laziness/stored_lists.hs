-- A list that is kept in variables traps only where the program looks at it.
divide :: Int -> [Int] -> [Int]
divide 0 xs = xs
divide n xs = divide (n - 1) (map (\x -> 100 `div` x) xs)

checked :: Int -> Int
checked x
  | x < 0 = error "negative"
  | x > 100 = x `mod` 7 + x `mod` 11 + x `mod` 13
  | otherwise = x * 2 + 1

rows :: Int -> [[Int]] -> [[Int]]
rows 0 board = board
rows n board = rows (n - 1) (map (map checked) board)

square :: Int -> [Integer] -> [Integer]
square 0 xs = xs
square n xs = square (n - 1) (zipWith (*) xs xs)

shifted :: Int -> [Int] -> [Int]
shifted 0 xs = xs
shifted n xs = shifted (n - 1) (map (+ n) xs)

main :: IO ()
main = do
  n <- readLn
  print (head (divide 2 (5 : replicate 10 (n - n))))
  print (take 2 (divide n [5, 7, n - 2, 1]), divide n [5, 7, 9])
  print (map head (rows n [[1, -n], [2, 3], [4, -1]]))
  print (take 3 (square (n + 3) [1, -1, 2, 3000]))
  print (take 2 (shifted n (1 : 2 : undefined)))
