{-# LANGUAGE StandaloneDeriving, UndecidableInstances #-}
-- Foldable's defaults on a tree whose depth comes from the input, and a type's fixed point.
data Tree a = Leaf | Node (Tree a) a (Tree a)

instance Foldable Tree where
  foldr _ z Leaf = z
  foldr f z (Node l x r) = foldr f (f x (foldr f z r)) l

grow :: Int -> Tree Int
grow 0 = Leaf
grow n = Node (grow (n - 1)) n (grow (n `div` 2))

newtype Fix f = Fix (f (Fix f))

deriving instance Show (f (Fix f)) => Show (Fix f)

main :: IO ()
main = do
  t <- grow <$> readLn
  print (sum t, product t, length t, null t, maximum t, minimum t, 3 `elem` t, all even t)
  print (Fix (Just (Fix (Just (Fix Nothing)))))
