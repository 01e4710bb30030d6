-- Two lists out of one recursion.
part p [] = ([],[])
part p (x:xs) | p x = (x:a,b) | otherwise = (a,x:b) where (a,b) = part p xs
main = do
  n <- readLn :: IO Int
  print (part even [1..n])
  print (foldr (\x ~(a,b) -> (x:b,a)) ([],[]) [1..n])
