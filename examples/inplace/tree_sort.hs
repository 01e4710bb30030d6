-- cells: 11
-- Sorts a line of n numbers in n cells. Each cell of the list becomes a node of a search tree, and
-- then a cell of a list again.
import Lozenge

data List a = Nil | Cons Dia a (List a)

data Tree a = Leaf | Node Dia (Tree a) a (Tree a)

insert :: Dia -> Int -> Tree Int -> Tree Int
insert d x Leaf = Node d Leaf x Leaf
insert d x (Node e left y right)
  | x < y = Node e (insert d x left) y right
  | otherwise = Node e left y (insert d x right)

grow :: Tree Int -> List Int -> Tree Int
grow tree Nil = tree
grow tree (Cons d x xs) = grow (insert d x tree) xs

-- Puts the labels, from left to right, in front of `rest`.
flatten :: Tree a -> List a -> List a
flatten Leaf rest = rest
flatten (Node d left x right) rest = flatten left (Cons d x (flatten right rest))

fromList :: [a] -> IO (List a)
fromList [] = pure Nil
fromList (x : xs) = do
  d <- newDia
  Cons d x <$> fromList xs

toList :: List a -> [a]
toList Nil = []
toList (Cons _ x xs) = x : toList xs

main :: IO ()
main = do
  numbers <- fromList . map read . words =<< getLine
  putStrLn (unwords (map show (toList (flatten (grow Leaf numbers) Nil))))
