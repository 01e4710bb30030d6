-- cells: 11
-- Lists the labels of a tree level by level. A tree with n inner nodes has 2n cells and 2n + 1
-- labels, so this takes 2n + 1 cells. The extra one puts the root in the queue. After that, a
-- node's two cells queue its children, and the cell that queued it holds its label in the result.
import Lozenge
import Lozenge.Queue (Queue, dequeue, empty, snoc)

data List a = Nil | Cons Dia a (List a)

data Tree = Leaf Int | Node Dia Dia Int Tree Tree

breadth :: Queue Tree -> List Int
breadth queue = case dequeue queue of
  Nothing -> Nil
  Just (d, Leaf x, rest) -> Cons d x (breadth rest)
  Just (d, Node d1 d2 x left right, rest) -> Cons d x (breadth (snoc d2 (snoc d1 rest left) right))

-- Each line is `leaf LABEL`, or `node LABEL` with two trees after it.
readTree :: IO Tree
readTree = do
  line <- getLine
  case words line of
    ["leaf", x] -> pure (Leaf (read x))
    ["node", x] -> Node <$> newDia <*> newDia <*> pure (read x) <*> readTree <*> readTree
    _ -> fail "expected a leaf or a node"

toList :: List a -> [a]
toList Nil = []
toList (Cons _ x xs) = x : toList xs

main :: IO ()
main = do
  tree <- readTree
  d <- newDia
  putStrLn (unwords (map show (toList (breadth (snoc d empty tree)))))
