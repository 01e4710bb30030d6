-- Quicksort of a literal is unrolled at compile time.
qs [] = []
qs (p:xs) = qs [x | x <- xs, x < p] ++ [p] ++ qs [x | x <- xs, x >= p]
main = print (qs [3,1,4,1,5,9,2,6::Int])
