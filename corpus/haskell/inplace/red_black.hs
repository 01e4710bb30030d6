-- Okasaki's red-black tree. The three cells of a rotation change places.
import Control.Monad (foldM)
import Lozenge

data Colour = R | B deriving (Show, Eq)
data Tree a = E | T Dia Colour (Tree a) a (Tree a)

insert :: Ord a => Dia -> a -> Tree a -> Tree a
insert new x = blacken . ins
  where
    ins E = T new R E x E
    ins t@(T d c l y r)
      | x < y = balance d c (ins l) y r
      | x > y = balance d c l y (ins r)
      | otherwise = t
    blacken (T d _ l y r) = T d B l y r
    blacken E = E

balance :: Dia -> Colour -> Tree a -> a -> Tree a -> Tree a
balance p B (T q R (T s R a x b) y c) z d = T p R (T q B a x b) y (T s B c z d)
balance p B (T q R a x (T s R b y c)) z d = T p R (T q B a x b) y (T s B c z d)
balance p B a x (T q R (T s R b y c) z d) = T p R (T q B a x b) y (T s B c z d)
balance p B a x (T q R b y (T s R c z d)) = T p R (T q B a x b) y (T s B c z d)
balance p c l x r = T p c l x r

draw :: Show a => Int -> Tree a -> IO ()
draw _ E = return ()
draw k (T _ c l x r) = do
  draw (k + 2) l
  putStrLn (replicate k ' ' ++ show c ++ show x)
  draw (k + 2) r

main :: IO ()
main = do
  keys <- map read . words <$> getLine
  t <- foldM (\t k -> (\d -> insert d (k :: Int) t) <$> newDia) E keys
  draw 0 t
