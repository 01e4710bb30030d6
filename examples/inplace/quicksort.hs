-- cells: 12
-- Sorts a line of n numbers in n cells. `partition` deals the cells out to two lists, and the
-- pivot's own cell joins them again.
import Lozenge

data List a = Nil | Cons Dia a (List a)

partition :: (a -> Bool) -> List a -> (List a, List a)
partition _ Nil = (Nil, Nil)
partition p (Cons d x xs)
  | p x = case partition p xs of (yes, no) -> (Cons d x yes, no)
  | otherwise = case partition p xs of (yes, no) -> (yes, Cons d x no)

-- Puts the sorted elements in front of `rest`, which saves an append.
quicksort :: List Int -> List Int -> List Int
quicksort Nil rest = rest
quicksort (Cons d pivot xs) rest = quicksort less (Cons d pivot (quicksort more rest))
  where
    (less, more) = partition (< pivot) xs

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
  putStrLn (unwords (map show (toList (quicksort numbers Nil))))
