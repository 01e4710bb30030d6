-- A skew heap: the recursive call sits in the other field from the one that it came from.
import Data.List (unfoldr)
import Lozenge

data Skew a = Empty | Skew Dia a (Skew a) (Skew a)

instance Ord a => Semigroup (Skew a) where
  Empty <> h = h
  h <> Empty = h
  a@(Skew d x l r) <> b@(Skew e y l' r')
    | x <= y = Skew d x (r <> b) l
    | otherwise = Skew e y (r' <> a) l'

popMin :: Ord a => Skew a -> Maybe (a, Skew a)
popMin Empty = Nothing
popMin (Skew _ x l r) = Just (x, l <> r)

heapOf :: Ord a => [a] -> IO (Skew a)
heapOf = foldr (\x rest -> (\d h -> Skew d x Empty Empty <> h) <$> newDia <*> rest) (pure Empty)

main :: IO ()
main = do
  n <- readLn :: IO Int
  h <- heapOf [(i * i `mod` 11, even i) | i <- [1 .. n]]
  mapM_ print (take (n - 2) (unfoldr popMin h))
