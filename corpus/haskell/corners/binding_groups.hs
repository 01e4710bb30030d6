-- Local polymorphism, and a signature that splits a binding group.
f x = let g y = (x, y); h z = fst (g z) + 1 in (g 'a', g True, h "s")
isE n = n == 0 || isO (n-1) && const True (ident 'a')
isO n = n /= 0 && isE (n-1)
ident x = x
a :: Eq a => a -> Bool
a x = x == x || b True
b y = y <= y || a True
main = readLn >>= \n -> print (f (n::Int), isE n, a 'x', b "s")
