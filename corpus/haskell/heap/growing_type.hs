-- expect: reject: a type grows
-- Each call is at a larger type.
f :: Show a => Int -> a -> String
f 0 x = show x
f n x = f (n-1) (x,x)
main = readLn >>= \n -> putStrLn (f n 'a')
