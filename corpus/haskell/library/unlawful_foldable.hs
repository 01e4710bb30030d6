{-# LANGUAGE DeriveFoldable #-}
import Data.Foldable
import Unlawful

data ByFoldr a = ByFoldr a a a
instance Foldable ByFoldr where foldr f z (ByFoldr a b c) = f a (f b (f c z))

data ByFoldMap a = ByFoldMap a a a
instance Foldable ByFoldMap where foldMap f (ByFoldMap a b c) = (f a <> f b) <> f c

data Both a = Both a a a
instance Foldable Both where
  foldr f z (Both a b _) = f a (f b z)
  foldMap f (Both a b c) = f c <> f b <> f a

data Lefts a = Lefts a a a
instance Foldable Lefts where
  foldMap f (Lefts a b c) = f a <> f b <> f c
  foldl f z (Lefts a _ c) = f (f z c) a
  foldl' f z (Lefts a b c) = f (f (f (f z b) a) c) b

data Strictly a = Strictly a a a
instance Foldable Strictly where
  foldr f z (Strictly a b c) = f a (f b (f c z))
  foldMap' f (Strictly a _ c) = f c <> f a

-- No other method goes through these.
data Leaves a = Leaves a a
instance Foldable Leaves where
  foldr f z (Leaves a b) = f a (f b z)
  toList _ = []
  length _ = 7
  null _ = True

data Holder a = Holder a (Both a) deriving (Foldable)

data Tree a = Leaf | Node (Tree a) a (Tree a)
instance Foldable Tree where
  foldr _ z Leaf = z
  foldr f z (Node l x r) = foldr f (f x (foldr f z r)) l

grow :: Int -> Tree Trace
grow n = if n == 0 then Leaf else Node (grow (n - 1)) (Trace n) (grow (n `div` 2))

main :: IO ()
main = do
  n <- readLn
  let a = Trace n
  folds (ByFoldr a 1 2)
  folds (ByFoldMap a 1 2)
  folds (Both a 1 2)
  folds (Lefts a 1 2)
  folds (Strictly a 1 2)
  folds (Leaves a 1)
  folds (Holder 3 (Both a 1 2))
  folds (Node (Node Leaf a Leaf) 1 (Node Leaf 2 Leaf))
  print (sum (grow n), product (grow n), maximum (grow n), minimum (grow n))
