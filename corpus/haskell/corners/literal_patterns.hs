-- String patterns, and number patterns at a type with its own equality.
f "" = 0
f "ab" = 1
f ('a':_) = 2
f ['x',_] = 3
f _ = 4
newtype M = M Int deriving Show
instance Eq M where M a == M b = a `mod` 3 == b `mod` 3
instance Num M where {fromInteger = M . fromInteger; negate (M a) = M (3-a); (+) = const; (*) = const; abs = id; signum = id}
g :: M -> Int
g 0 = 0
g (-1) = 2
g _ = 1
main = print (map f ["","ab","abc","xy","x"], map (g . M) [3..8])
