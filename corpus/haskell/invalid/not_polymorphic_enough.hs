-- expect: reject: the types do not match
-- A rank-2 argument must be polymorphic.
{-# LANGUAGE RankNTypes #-}
f :: (forall a. a -> a) -> Int
f g = g 1
main = print (f not)
