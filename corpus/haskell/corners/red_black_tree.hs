-- Insertions into a red-black tree, all known when compiled.
data C = R | B deriving Show
data T = E | T C T Int T
bal B (T R (T R a x b) y c) z d = T R (T B a x b) y (T B c z d)
bal B (T R a x (T R b y c)) z d = T R (T B a x b) y (T B c z d)
bal B a x (T R (T R b y c) z d) = T R (T B a x b) y (T B c z d)
bal B a x (T R b y (T R c z d)) = T R (T B a x b) y (T B c z d)
bal c a x b = T c a x b
ins x t = blk (go t) where
  go E = T R E x E
  go s@(T c a y b) | x < y = bal c (go a) y b | x > y = bal c a y (go b) | otherwise = s
  blk (T _ a y b) = T B a y b
h E = 0
h (T _ a _ b) = 1 + max (h a) (h b)
main = print (h (foldr ins E [1..10]))
