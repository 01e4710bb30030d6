-- An AVL tree, whose heights are read by a function that gives the tree back.
import Lozenge

data AVL = Nil | Node Dia Int AVL Int AVL

height :: AVL -> (Int, AVL)
height Nil = (0, Nil)
height t@(Node _ h _ _ _) = (h, t)

node :: Dia -> AVL -> Int -> AVL -> AVL
node d l x r = Node d (1 + max hl hr) l' x r'
  where
    (hl, l') = height l
    (hr, r') = height r

slope :: AVL -> (Int, AVL)
slope Nil = (0, Nil)
slope (Node d h l x r) =
  let (hl, l') = height l
      (hr, r') = height r
   in (hl - hr, Node d h l' x r')

rotateRight, rotateLeft, rebalance :: AVL -> AVL
rotateRight (Node d _ (Node e _ a x b) y c) = node e a x (node d b y c)
rotateRight t = t
rotateLeft (Node d _ a x (Node e _ b y c)) = node e (node d a x b) y c
rotateLeft t = t
rebalance t = case slope t of
  (2, Node d _ l x r) -> rotateRight (node d (straighten (-1) rotateLeft l) x r)
  (-2, Node d _ l x r) -> rotateLeft (node d l x (straighten 1 rotateRight r))
  (_, same) -> same
  where
    straighten bad turn side = let (s, u) = slope side in if s == bad then turn u else u

insert :: Dia -> Int -> AVL -> AVL
insert d x Nil = node d Nil x Nil
insert d x (Node e _ l y r)
  | x < y = rebalance (node e (insert d x l) y r)
  | otherwise = rebalance (node e l y (insert d x r))

display :: AVL -> IO ()
display Nil = putChar '.'
display (Node _ _ l x r) = putChar '(' >> display l >> putStr (show x) >> display r >> putChar ')'

main :: IO ()
main = readLn >>= go Nil
  where
    go t 0 = case height t of (h, u) -> print h >> display u >> putStrLn ""
    go t n = newDia >>= \d -> go (insert d (n * 37 `mod` 23) t) (n - 1)
