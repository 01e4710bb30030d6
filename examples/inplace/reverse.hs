-- cells: 8
-- Reverses a line of n numbers in n cells: each cell is taken off one list and put on the other.
import Lozenge

data List a = Nil | Cons Dia a (List a)

reverseOnto :: List a -> List a -> List a
reverseOnto done Nil = done
reverseOnto done (Cons d x xs) = reverseOnto (Cons d x done) xs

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
  putStrLn (unwords (map show (toList (reverseOnto Nil numbers :: List Int))))
