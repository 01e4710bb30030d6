-- Instances written by hand: Show, Semigroup, Monoid, Functor and Foldable.
import Data.Foldable (for_, toList)
import Lozenge

data Seq a = End | More Dia a (Seq a)

instance Show a => Show (Seq a) where
  show End = "."
  show (More _ x xs) = show x ++ " > " ++ show xs

instance Semigroup (Seq a) where
  End <> ys = ys
  More d x xs <> ys = More d x (xs <> ys)

instance Monoid (Seq a) where
  mempty = End

instance Functor Seq where
  fmap _ End = End
  fmap f (More d x xs) = More d (f x) (fmap f xs)

instance Foldable Seq where
  foldr _ z End = z
  foldr f z (More _ x xs) = f x (foldr f z xs)

upTo :: Int -> IO (Seq Int)
upTo 0 = pure mempty
upTo n = do
  front <- upTo (n - 1)
  d <- newDia
  pure (front <> More d n End)

main :: IO ()
main = do
  n <- readLn
  a <- upTo n
  b <- upTo (n - 1)
  print (a <> mempty <> (negate <$> b))
  c <- upTo n
  for_ (even <$> c) print
  upTo n >>= print . product
  upTo n >>= print . elem 3
  upTo n >>= print . toList . ('x' <$)
