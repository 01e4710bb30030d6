-- Going down turns a node's cell into a step of the path, and going up turns it back.
import Data.List (foldl')
import Lozenge

data Tree = Leaf | Node Dia Tree Int Tree
data Path = Top | WentLeft Dia Path Int Tree | WentRight Dia Tree Int Path
type Zipper = (Tree, Path)

move :: Zipper -> Char -> Zipper
move (Node d l x r, p) 'l' = (l, WentLeft d p x r)
move (Node d l x r, p) 'r' = (r, WentRight d l x p)
move (t, WentLeft d p x r) 'u' = (Node d t x r, p)
move (t, WentRight d l x p) 'u' = (Node d l x t, p)
move (Node d l x r, p) '*' = (Node d l (x * 100) r, p)
move (_, p) 'x' = (Leaf, p)
move z _ = z

root :: Zipper -> Tree
root (t, Top) = t
root z = root (move z 'u')

complete :: Int -> Int -> IO Tree
complete n i
  | i > n = return Leaf
  | otherwise = Node <$> newDia <*> complete n (2 * i) <*> return i <*> complete n (2 * i + 1)

inorder :: Tree -> IO ()
inorder Leaf = return ()
inorder (Node _ l x r) = inorder l >> print x >> inorder r

main :: IO ()
main = do
  n <- readLn
  t <- complete n 1
  moves <- getLine
  inorder (root (foldl' move (t, Top) moves))
