-- expect: reject: a list grows
-- The tail that is passed down is an accumulator.
data T = L | N T Int T
mk 0 = L
mk n = N (mk (n-1)) n (mk (n `div` 2))
flat t = go t [] where {go L a = a; go (N l x r) a = go l (x : go r a)}
main = readLn >>= \n -> print (flat (mk n))
