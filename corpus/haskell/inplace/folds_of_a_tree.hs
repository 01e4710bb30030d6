{-# LANGUAGE DeriveFoldable #-}
-- Each of these must go through the tree once.
import Control.Monad
import Data.Foldable (foldl', toList)
import Lozenge

data Tree a = Tip | Bin Dia (Tree a) (a, Maybe a) (Tree a) deriving (Foldable)

insert :: Dia -> Int -> Tree Int -> Tree Int
insert d x Tip = Bin d Tip (x, if odd x then Just (-x) else Nothing) Tip
insert d x (Bin e l y r)
  | x < fst y = Bin e (insert d x l) y r
  | otherwise = Bin e l y (insert d x r)

keys :: Tree a -> [a]
keys Tip = []
keys (Bin _ l (x, _) r) = keys l ++ x : keys r

main :: IO ()
main = do
  ns <- map read . words <$> getLine
  let tree = foldM (\t x -> (\d -> insert d x t) <$> newDia) Tip ns
  tree >>= print . toList
  tree >>= mapM_ print
  tree >>= print . foldr (\x k -> 2 * k + x) 0
  tree >>= print . foldl' (\k x -> 2 * k + x) 0
  tree >>= print . zip [1 :: Int ..] . keys
  tree >>= putStrLn . unwords . map show . take 3 . keys
