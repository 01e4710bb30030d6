-- Textbook recursions: Fibonacci three ways, Ackermann, McCarthy 91 and Hofstadter's pair.
fib 0 = 0
fib 1 = 1
fib n = fib (n-1) + fib (n-2)

fibIter n = loop n 0 1
  where loop 0 a _ = a
        loop k a b = loop (k-1) b (a+b)

fibPair 0 = (0, 1)
fibPair n | even n    = (c, d)
          | otherwise = (d, c+d)
  where (a, b) = fibPair (n `div` 2)
        c = a * (2*b - a)
        d = a*a + b*b

ack 0 n = n+1
ack m 0 = ack (m-1) 1
ack m n = ack (m-1) (ack m (n-1))

mc91 n = if n > 100 then n-10 else mc91 (mc91 (n+11))

female 0 = 1
female n = n - male (female (n-1))
male 0 = 0
male n = n - female (male (n-1))

main = do
  n <- readLn
  print (fib n, fibIter (5*n), fst (fibPair (5*n)))
  print (ack 2 n, mc91 n)
  print (map female [0..n])
  print (map male [0..n])
