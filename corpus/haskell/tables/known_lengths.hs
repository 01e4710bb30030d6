-- The rows of a table would hide that each of these lists has two elements, which the loop needs.
starts :: [[Int]]
starts = [[1, 2], [3, 4], [5, 6], [7, 8]]

go :: Int -> [Int] -> [Int]
go 0 xs = xs
go n xs = go (n - 1) (map (+ sum xs) xs)

main :: IO ()
main = readLn >>= \n -> print (go n (starts !! n))
