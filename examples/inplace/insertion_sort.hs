-- cells: 10
-- Sorts a line of n numbers in n cells. `insert` makes a list longer, so it asks for a cell, and
-- `sort` pays with the one that the element came in.
import Lozenge

data List a = Nil | Cons Dia a (List a)

insert :: Dia -> Int -> List Int -> List Int
insert d x Nil = Cons d x Nil
insert d x list@(Cons e y ys)
  | x <= y = Cons d x list
  | otherwise = Cons e y (insert d x ys)

sort :: List Int -> List Int
sort Nil = Nil
sort (Cons d x xs) = insert d x (sort xs)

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
  putStrLn (unwords (map show (toList (sort numbers))))
