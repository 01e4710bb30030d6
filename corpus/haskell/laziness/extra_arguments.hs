-- A recursive function does not evaluate an argument that it has no parameter for.
ignoring :: Int -> Int -> Int
ignoring 0 = const 1
ignoring n = ignoring (n - 1)

adding :: [Int] -> Integer -> Integer
adding [] = id
adding (x : xs) = \acc -> adding xs (acc + fromIntegral x)

main :: IO ()
main = readLn >>= \n -> print (ignoring (n + 3) (1 `div` n), adding [n .. 100] 0)
