{-# LANGUAGE DeriveTraversable #-}
-- Functor, Foldable and Traversable, derived for a tree with cells.
import Lozenge

data Tree a = Tip | Bin Dia (Tree a) a (Tree a) deriving (Functor, Foldable, Traversable)

fibTree :: Int -> IO (Tree Int)
fibTree n
  | n <= 0 = pure Tip
  | otherwise = do
      d <- newDia
      l <- fibTree (n - 1)
      r <- fibTree (n - 2)
      pure (Bin d l n r)

main :: IO ()
main = do
  n <- readLn
  fibTree n >>= print . sum . fmap (^ 2)
  fibTree n >>= print . length
  fibTree n >>= print . maximum . fmap (\x -> (even x, x))
  t <- fibTree (n - 2)
  u <- traverse (\x -> print x >> pure (x > 1)) t
  print (foldr (\b k -> 2 * k + fromEnum b) 0 u)
