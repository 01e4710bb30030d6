-- Recursion that returns two lists.
span' p [] = ([],[])
span' p xs@(x:r) | p x = let (a,b) = span' p r in (x:a,b) | otherwise = ([],xs)
part p [] = ([],[])
part p (x:xs) = if p x then (x:a,b) else (a,x:b) where (a,b) = part p xs
split [] = ([],[])
split (x:xs) = let (a,b) = split xs in (x:b,a)
main = do
  n <- readLn :: IO Int
  print (span' (<3) [1..n])
  print (part even [1..n])
  print (split [1..n])
