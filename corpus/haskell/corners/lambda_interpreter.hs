-- An interpreter whose values hold functions.
data T = V String | L String T | A T T | N Int | Add T T
data Val = I Int | F (Val -> Val)
ev e (V x) = maybe (error x) id (lookup x e)
ev e (L x b) = F (\v -> ev ((x,v):e) b)
ev e (A f a) = case ev e f of F g -> g (ev e a)
ev _ (N n) = I n
ev e (Add a b) = case (ev e a, ev e b) of (I x, I y) -> I (x+y)
main = readLn >>= \n -> case ev [] (A (L "x" (Add (V "x") (V "x"))) (N n)) of I r -> print r
