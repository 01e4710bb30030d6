-- expect: reject: a list grows
-- Only the library's (++) can take a recursion on its left.
app [] ys = ys
app (x:xs) ys = x : app xs ys
digits n | n < 10 = [n] | otherwise = digits (n `div` 10) `app` [n `mod` 10]
main = readLn >>= \n -> print (digits (n*1234567 :: Int))
