-- expect: reject: there is no instance `Eq a`
-- The context must give the superclass instance.
data T a = T a
instance Eq a => Eq (T a) where _ == _ = True
instance Ord (T a) where compare _ _ = EQ
main = print 1
