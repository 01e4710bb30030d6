-- expect: trap: division by zero
divide :: Int -> [Int] -> [Int]
divide 0 xs = xs
divide n xs = divide (n - 1) (map (\x -> 100 `div` x) xs)

main :: IO ()
main = readLn >>= \n -> mapM_ print (divide n [5, 200, 7])
