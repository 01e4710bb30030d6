-- Derived Show, Eq and Ord on a tree whose size is read.
data T a = Leaf | Node (T a) a (T a) deriving (Show, Eq, Ord)
build lo hi | lo > hi = Leaf
            | otherwise = let m = (lo+hi) `div` 2 in Node (build lo (m-1)) m (build (m+1) hi)
mirror Leaf = Leaf
mirror (Node l x r) = Node (mirror r) x (mirror l)
toL Leaf = []
toL (Node l x r) = toL l ++ x : toL r
depth Leaf = 0
depth (Node l _ r) = 1 + max (depth l) (depth r)
member _ Leaf = False
member y (Node l x r) | y < x = member y l | y > x = member y r | otherwise = True
main = do
  n <- readLn :: IO Int
  let t = build 1 n
  print t
  print (toL (mirror t), depth t, member 2 t)
  print (t == mirror (mirror t), compare t (mirror t))
