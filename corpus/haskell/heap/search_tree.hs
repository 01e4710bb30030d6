-- expect: reject: recursive type `T`
-- The tree depends on the input.
data T = Leaf | Node T Int T
ins x Leaf = Node Leaf x Leaf
ins x t@(Node l y r) | x < y = Node (ins x l) y r | x > y = Node l y (ins x r) | otherwise = t
toL Leaf = []
toL (Node l x r) = toL l ++ x : toL r
main = do
  n <- readLn
  print (toL (foldr ins Leaf [i*7 `mod` 11 | i <- [1..n]]))
