-- Top-level values that are too costly to work out at compile time, used from two loops.
import Data.List
primes = filter isP [2..]
isP n = all (\d -> n `mod` d /= 0) (takeWhile (\d -> d*d <= n) [2..])
a = primes !! 300
b = a + primes !! 200
go :: Int -> Int -> Int
go 0 s = s
go n s | even n = od (n-1) (s+a) | otherwise = go (n-1) s
od 0 s = s
od n s = go (n-1) (if n > 3 then s + b else s)
main = readLn >>= \n -> print (go n 0, od n 1, [a | n > 100])
