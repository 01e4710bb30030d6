-- A type that recurs through a list.
data R a = R a [R a] deriving Show
mk 0 = R 0 []
mk n = R n (map mk [0..n-1])
size (R _ cs) = 1 + sum (map size cs)
flat (R a cs) = a : concatMap flat cs
draw d (R a cs) = putStrLn (replicate d ' ' ++ show a) >> mapM_ (draw (d+1)) cs
main = do
  n <- readLn :: IO Int
  print (size (mk n), flat (mk n))
  draw 0 (mk 2)
  print (mk 2)
