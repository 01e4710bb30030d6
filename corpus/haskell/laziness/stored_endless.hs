-- An element that is never used may loop.
steps :: Int -> Int
steps n = if n == 1 then 1 else 1 + steps (if even n then n `div` 2 else 3 * n + 1)

go :: Int -> [Int] -> [Int]
go 0 xs = xs
go n xs = go (n - 1) (map steps xs)

main :: IO ()
main = readLn >>= \n -> print (head (go 2 [n + 4, n - 2]))
