-- expect: reject: the types do not match
-- The monomorphism restriction allows one type only.
plus = (+)
main = print (plus (1::Int) 2) >> print (plus (1::Integer) 2)
