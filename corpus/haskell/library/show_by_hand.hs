{-# LANGUAGE DeriveFoldable #-}
-- These only put text before the rest, so a list of them is shown in one pass.
import Data.Foldable
import Lozenge

newtype Composed = Composed Int
instance Show Composed where
  showsPrec d (Composed n) = showParen (d > 10) $ showString "C " . showsPrec 11 n

newtype Appended = Appended Int
instance Show Appended where showsPrec _ (Appended n) rest = '<' : show n ++ showChar '>' rest

data Rose = Rose Int [Rose]
instance Show Rose where showsPrec _ (Rose n kids) = shows n . showList kids

data Tree a = Leaf | Node Dia (Tree a) a (Tree a) deriving (Foldable)

grow :: Int -> IO (Tree (Composed, Appended))
grow 0 = pure Leaf
grow n = do
  d <- newDia
  left <- grow (n - 1)
  Node d left (Composed n, Appended n) <$> grow (n `div` 2)

rose :: Int -> Rose
rose n = Rose n (map rose [0 .. n - 1])

main :: IO ()
main = do
  n <- readLn
  grow n >>= print . toList
  print (rose n)
