-- Traverse, measure and search a fixed binary tree.
data Tree a = Leaf | Node (Tree a) a (Tree a)

sample :: Tree Int
sample = Node (Node (leaf 1) 3 (Node (leaf 4) 6 (leaf 7))) 8 (Node Leaf 10 (Node (leaf 13) 14 Leaf))
  where leaf x = Node Leaf x Leaf

inorder, preorder :: Tree a -> [a]
inorder Leaf = []
inorder (Node l x r) = inorder l ++ x : inorder r
preorder t = go t []
  where
    go Leaf acc = acc
    go (Node l x r) acc = x : go l (go r acc)

height :: Tree a -> Int
height Leaf = 0
height (Node l _ r) = 1 + max (height l) (height r)

level :: Int -> Tree a -> [a]
level _ Leaf = []
level 0 (Node _ x _) = [x]
level d (Node l _ r) = concatMap (level (d - 1)) [l, r]

path :: Ord a => a -> Tree a -> Maybe String
path _ Leaf = Nothing
path k (Node l x r)
  | k < x = ('L' :) <$> path k l
  | k > x = ('R' :) <$> path k r
  | otherwise = Just ""

main :: IO ()
main = do
  k <- readLn
  print (inorder sample)
  print (preorder sample)
  print [level d sample | d <- [0 .. height sample - 1]]
  print (path k sample, path (k + 1) sample)
