-- An automaton that returns its own successor.
newtype Auto a b = Auto (a -> (b, Auto a b))
summer s = Auto (\a -> (s+a, summer (s+a)))
run _ [] = []
run (Auto f) (x:xs) = let (b,n) = f x in b : run n xs
main = readLn >>= \n -> print (run (summer 0) [1..n::Int])
