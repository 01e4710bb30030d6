-- expect: reject: a list grows at run time
-- Each attempt to store this list uses up its steps. That they reach the limit on size is not the cause.
import Control.Monad
import Lozenge
data T a = L | N Dia (T a) a (T a)
instance Foldable T where
  foldr f z L = z
  foldr f z (N _ l x r) = foldr f (f x (foldr f z r)) l
ins d x L = N d L x L
ins d x (N e l y r) | x < y = N e (ins d x l) y r | otherwise = N e l y (ins d x r)
main = do
  xs <- map read . words <$> getLine
  t <- foldM (\t x -> (\d -> ins d (x :: Int) t) <$> newDia) L xs
  print (foldr (:) [] t)
