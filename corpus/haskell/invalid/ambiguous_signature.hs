-- expect: reject: ambiguous
-- No use could decide the type.
f :: Show a => Int
f = 1
main = print 1
