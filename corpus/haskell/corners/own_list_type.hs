-- A list type with an infix constructor and derived instances.
data L a = N | a :> L a deriving (Show, Eq, Ord)
infixr 5 :>
from a b = if a > b then N else a :> from (a+1) b
app N ys = ys
app (x:>xs) ys = x :> app xs ys
zipL (a:>as) (b:>bs) = (a,b) :> zipL as bs
zipL _ _ = N
instance Functor L where {fmap _ N = N; fmap f (x:>xs) = f x :> fmap f xs}
instance Foldable L where {foldr _ z N = z; foldr f z (x:>xs) = f x (foldr f z xs)}
main = do
  n <- readLn :: IO Int
  print (from (-1) 2)
  print (zipL (from 1 n) (fmap negate (app (from 1 2) (from 5 n))))
  print (from 1 n == from 1 6, from 1 n < from 1 7, sum (from 1 n), elem 3 (from 1 n))
