-- Mutual recursion with no signatures, and with only one.
ev 0 = True
ev n = od (n-1)
od 0 = False
od n = ev (n-1)
f :: Show a => Int -> a -> String
f 0 x = show x
f n x = g (n-1) x
g n x = 'g' : f n x
main = do { n <- readLn; print (ev n, od (fromIntegral n :: Integer)); putStrLn (f n True) }
