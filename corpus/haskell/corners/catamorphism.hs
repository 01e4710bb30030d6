-- A fold over the fixed point of a functor.
newtype Fix f = Fix (f (Fix f))
data E r = N Int | A r r
instance Functor E where {fmap _ (N n) = N n; fmap f (A a b) = A (f a) (f b)}
cata alg (Fix x) = alg (fmap (cata alg) x)
ev (N n) = n
ev (A a b) = a+b
main = print (cata ev (Fix (A (Fix (N 1)) (Fix (N 2)))))
