module Total where

upTo :: Int -> Int -> [Int]
upTo a b = if a > b then [] else a : upTo (a + 1) b

total :: Int -> Int
total n = sum (map (* 3) (upTo 1 n))

foreign export ccall total :: Int -> Int
