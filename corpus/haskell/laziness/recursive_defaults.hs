-- A recursion that passes an argument on unchanged evaluates it at most once, and only if needed.
lookupOr :: Int -> Int -> [(Int, Int)] -> Int
lookupOr d _ [] = d
lookupOr d k ((key, value) : rest) = if k == key then value else lookupOr d k rest

nth :: a -> Int -> [a] -> a
nth d = go
  where
    go _ [] = d
    go 0 (x : _) = x
    go i (_ : xs) = go (i - 1) xs

power :: Int -> Int -> Int
power _ 0 = 1
power b e = b * power b (e - 1)

lastOr :: Int -> [Int] -> Int
lastOr d [] = d
lastOr _ (x : xs) = lastOr x xs

alternate :: Int -> Int -> Int -> Int
alternate 0 a _ = a
alternate n a b = alternate (n - 1) b a

-- Its accumulator is not needed on every path, and must not pile up.
total :: Int -> Int -> Int
total n acc
  | n < 0 = 0
  | n == 0 = acc
  | otherwise = total (n - 1) (acc + 100 `div` n)

addAll :: Int -> Int -> Int -> Int
addAll k 0 acc = acc
addAll k n acc = addAll k (n - 1) (if even n then acc + k else acc)

main :: IO ()
main = do
  n <- readLn
  print (lookupOr (1 `div` n) 2 [(i, i * i) | i <- [1 .. n + 5]])
  print (lookupOr (9 `div` (n + 1)) 7 [(i, i * i) | i <- [1 .. n + 5]])
  print (nth (2 `div` n) 3 [n ..], power (3 `div` n) n, power (6 `div` (n + 2)) (n + 4))
  print (lastOr (4 `div` n) [n .. 3], alternate (n + 5) (5 `div` n) (8 `div` (n + 2)))
  print (total (n + 10) (1 `div` (n + 1)))
  print (addAll (sum [i * i `mod` 7 | i <- [1 .. n + 20000]]) (n + 20000) 0)
