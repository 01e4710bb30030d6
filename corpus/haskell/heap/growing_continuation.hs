-- expect: reject: a closure grows at run time
-- A continuation that is wrapped at each step.
fact 0 k = k 1
fact n k = fact (n-1) (\r -> k (n*r))
main = readLn >>= \n -> fact (n::Int) print
