-- expect: reject: the types do not match
-- Without a forall, the inner signature has a variable of its own.
f :: a -> a
f x = y where
  y :: a
  y = x
main = print (f 1)
