-- Every fold of every container, on partial arguments.
import Checks
import Control.Applicative
import Data.Foldable
import Data.Functor.Compose
import Data.Functor.Identity
import Data.Monoid
import Data.Ord
import qualified Data.Semigroup as S

newtype ByFoldr a = ByFoldr [a]
instance Foldable ByFoldr where foldr f z (ByFoldr xs) = foldr f z xs

newtype ByFoldMap a = ByFoldMap (Tree a)
instance Foldable ByFoldMap where foldMap f (ByFoldMap t) = foldMap f t

folds :: Foldable t => String -> [t Int] -> [Row]
folds name ts = [on1 (title ++ " of " ++ name) pure f ts | (title, f) <- functions]
  where
    functions =
      [ ("toList", show . toList), ("null", show . null), ("length", show . length)
      , ("foldr", show . foldr const u), ("foldl", show . foldl (\_ x -> x) u)
      , ("foldr'", show . foldr' const u), ("foldl'", show . foldl' (\_ x -> x) u)
      , ("foldr1", show . foldr1 const), ("foldl1", show . foldl1 (\_ x -> x))
      , ("elem", show . elem 1), ("find", show . find odd), ("sum", show . sum)
      , ("maximum", show . maximum), ("maximumBy", show . maximumBy (\_ _ -> LT))
      , ("foldMap", show . foldMap (Last . Just)), ("foldMap'", show . foldMap' (First . Just))
      , ("concatMap", concatMap show), ("mapM_", show . mapM_ (\x -> if odd x then Left x else Right x))
      , ("foldrM", show . foldrM (\x _ -> Left x :: Either Int ()) u)
      , ("foldlM", show . foldlM (\_ x -> Left x :: Either Int ()) u) ]

main :: IO ()
main = table $
  folds "a tree" trees ++ folds "foldr" (map ByFoldr finite) ++ folds "foldMap" (map ByFoldMap trees)
  ++ folds "Maybe" maybes ++ folds "Either" eithers ++ folds "a pair" pairs
  ++ folds "Identity" (map Identity [u, 1]) ++ folds "Sum" (map Sum [u, 1]) ++ folds "Dual" (map Dual [u, 1])
  ++ folds "Down" (map Down [u, 1]) ++ folds "Min" (map S.Min [u, 1]) ++ folds "Const" [u :: Const () Int]
  ++ folds "First" (map First maybes) ++ folds "ZipList" (map ZipList few) ++ folds "Arg" [u, S.Arg () 1]
  ++ folds "Compose" (map (Compose . map Just) few)
