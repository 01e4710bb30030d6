-- The first few of the Ninety-Nine Problems, by explicit recursion.
myLast :: [a] -> Maybe a
myLast [] = Nothing
myLast [x] = Just x
myLast (_:xs) = myLast xs

myButLast :: [a] -> a
myButLast [x,_] = x
myButLast (_:xs) = myButLast xs
myButLast [] = error "too short"

elementAt :: [a] -> Int -> a
elementAt (x:_) 1 = x
elementAt (_:xs) k = elementAt xs (k-1)
elementAt _ _ = error "out of bounds"

myLength :: [a] -> Int
myLength list = go list 0
    where go [] n = n
          go (_:xs) n = go xs (n+1)

compress :: Eq a => [a] -> [a]
compress (x:ys@(y:_))
    | x == y    = compress ys
    | otherwise = x : compress ys
compress ys = ys

main = do
    n <- readLn
    print (myLast [1..n], myLast "")
    print (myButLast [1..n])
    print (elementAt "haskell rocks" n)
    print (myLength (show (n^n)))
    print (compress (map (`div` 3) [1..2*n]))
    putStrLn (compress "aaaabccaadeeee")
