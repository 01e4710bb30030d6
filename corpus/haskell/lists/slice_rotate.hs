-- More of the Ninety-Nine Problems: duplicate, drop, slice, rotate, remove and insert.
dupli [] = []
dupli (x:xs) = x:x:dupli xs

repli xs n = xs >>= replicate n

dropEvery xs n = [x | (x, i) <- zip xs (cycle [1..n]), i /= n]

slice xs i k = take (k-i+1) $ drop (i-1) xs

rotate xs n = back ++ front
  where (front, back) = splitAt (n `mod` length xs) xs

removeAt 1 (x:xs) = (x, xs)
removeAt n (x:xs) = (y, x:ys)
  where (y, ys) = removeAt (n-1) xs

insertAt y xs     1 = y:xs
insertAt y (x:xs) n = x : insertAt y xs (n-1)

main = do
  n <- readLn
  let s = "abcdefghik"
  print (dupli [1..n])
  mapM_ putStrLn [repli "abc" n, dropEvery s n, slice s n 7, rotate s n, rotate s (-n)]
  print (removeAt n s)
  print (insertAt 'X' s n)
