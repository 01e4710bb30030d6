-- The Foldable defaults, from `foldr` alone and from `foldMap` alone.
import Data.Foldable

data Two a = Two a a

data Three a = Three a a a

instance Foldable Two where
  foldr f z (Two a b) = f a (f b z)

instance Foldable Three where
  foldMap f (Three a b c) = f a <> f b <> f c

folds :: Foldable t => t Int -> IO ()
folds t = do
  print (toList t, null t, length t, elem 3 t, sum t, product t, find odd t)
  print (foldr (-) 0 t, foldr' (-) 0 t, foldl (-) 0 t)
  print (foldl' (-) 0 t, foldMap show t, foldMap' (\x -> if odd x then GT else EQ) t)
  if null t then return () else print (foldr1 (-) t, foldl1 (-) t, maximum t, minimum t)

main :: IO ()
main = do
  n <- readLn :: IO Int
  folds (Two n 8)
  folds (Three 4 n (-1))
  folds [1 .. n]
  folds (Just n)
  folds (if n > 0 then Left 'a' else Right n)
  folds ('a', n)
  print (fold (Two [n] [1, 2]), asum (Three Nothing (Just n) (Just 1)), asum [[n], [], [1]])
