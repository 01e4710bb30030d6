-- expect: reject: a list grows
-- Each step filters what the last one left.
nub' [] = []
nub' (x:xs) = x : nub' (filter (/=x) xs)
main = do
  n <- readLn :: IO Int
  print (nub' (map (`mod` 3) [1..n]))
