-- input: 500000
-- small: 60
-- The same insertions, keeping every fifth version. Each is then searched for one key.
{-# LANGUAGE BangPatterns #-}
import Common
import Data.List (foldl')
import RedBlack

grow :: Int -> Tree -> [Tree] -> [Int] -> [Tree]
grow !_ !tree !kept [] = tree : kept
grow i tree kept (x : xs) = grow (i + 1) (insert x tree) (if i `rem` 5 == 0 then tree : kept else kept) xs

main :: IO ()
main = do
  n <- readLn
  let versions = grow 0 Leaf [] (randoms n)
  print (inOrder 0 0 (head versions))
  print (foldl' digest 0 (zipWith (\x tree -> fromEnum (member x tree)) (randoms n) versions))
