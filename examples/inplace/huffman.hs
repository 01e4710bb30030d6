-- cells: 6
-- Reads the weights of the n symbols a, b, c and so on, and prints their Huffman codes, in n cells.
-- The forest starts as a list of n leaves, which need no cell of their own. A step takes two trees
-- off it, and so has two cells: one makes the fork, and the other puts it back in the list.
-- (At the paper's price of two cells a fork, each of the n - 1 steps would need one more.)
import Data.Bits (testBit)
import Lozenge

data List a = Nil | Cons Dia a (List a)

data Tree = Leaf Char | Fork Dia Tree Tree

-- The lightest first. A weight is kept beside its tree, so that comparing does not use the tree.
type Forest = List (Int, Tree)

insert :: Dia -> Int -> Tree -> Forest -> Forest
insert d weight tree (Cons e (w, t) rest)
  | w <= weight = Cons e (w, t) (insert d weight tree rest)
insert d weight tree forest = Cons d (weight, tree) forest

huffman :: Forest -> Tree
huffman Nil = error "no symbols"
huffman (Cons _ (_, tree) Nil) = tree
huffman (Cons d (v, s) (Cons e (w, t) rest)) = huffman (insert d (v + w) (Fork e s t) rest)

plant :: Forest -> [(Char, Int)] -> IO Forest
plant forest [] = pure forest
plant forest ((symbol, weight) : others) = do
  d <- newDia
  plant (insert d weight (Leaf symbol) forest) others

-- The path from the root is the low `depth` bits of a number.
printCodes :: Int -> Int -> Tree -> IO ()
printCodes depth path (Leaf symbol) =
  putStrLn (symbol : ' ' : [if testBit path (depth - i) then '1' else '0' | i <- [1 .. depth]])
printCodes depth path (Fork _ left right) = do
  printCodes (depth + 1) (2 * path) left
  printCodes (depth + 1) (2 * path + 1) right

main :: IO ()
main = do
  weights <- map read . words <$> getLine
  forest <- plant Nil (zip ['a' ..] weights)
  printCodes 0 0 (huffman forest)
