-- A list of primes that is defined by itself.
primes = 2 : filter isP [3,5..]
isP n = all (\p -> n `mod` p /= 0) (takeWhile (\p -> p*p <= n) primes)
main = print (take 10 primes)
