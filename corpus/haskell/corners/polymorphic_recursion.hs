-- Polymorphic recursion that meets finitely many types.
f :: Show a => Int -> a -> IO ()
f 0 x = print x
f n x = print x >> f (n-1) (n > 2)
main = readLn >>= \n -> f n 'a'
