-- expect: reject: used twice
-- Both sides of a node are the same tree.
import Lozenge

data Tree = Leaf | Node Dia Tree Tree

perfect :: Int -> IO Tree
perfect 0 = return Leaf
perfect n = do
  t <- perfect (n - 1)
  d <- newDia
  return (Node d t t)

nodes :: Tree -> Int
nodes Leaf = 0
nodes (Node _ l r) = nodes l + 1 + nodes r

main :: IO ()
main = readLn >>= perfect >>= print . nodes
