-- The texts of two trees whose depth comes from the input.
data E = N Int | E :+ E | E :* E deriving Show
gen 0 = N 1
gen n = if even n then gen (n-1) :+ N n else gen (n-1) :* gen (n `div` 2)
main = readLn >>= \n -> print (length (show (gen n)), show (gen n) == show (gen 5))
