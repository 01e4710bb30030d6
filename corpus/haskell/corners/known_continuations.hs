-- A continuation that grows, but by a number that is known.
fact 0 k = k 1
fact n k = fact (n-1) (\r -> k (n*r))
main = print (fact 10 id) >> readLn >>= \n -> print (fact (5::Int) (+n))
