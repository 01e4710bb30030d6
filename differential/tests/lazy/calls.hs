-- What only a heap can do as base does, with instances that break their laws.
import Checks
import Data.Foldable
import Data.List

-- It changes all the text that follows it.
newtype Loud = Loud Int

instance Show Loud where
  showsPrec _ (Loud n) rest = 'a' : show n ++ map succ rest

data Rose = Rose Int [Rose]

instance Show Rose where
  showsPrec _ (Rose n kids) rest = show n ++ reverse (showList kids rest)

-- Its folds go opposite ways.
data Both a = Tip a | Both (Both a) (Both a)

instance Foldable Both where
  foldr f z (Tip a) = f a z
  foldr f z (Both l r) = foldr f (foldr f z r) l
  foldMap f (Tip a) = f a
  foldMap f (Both l r) = foldMap f r <> foldMap f l

main :: IO ()
main = table
  [ on1 "sortBy" value (sortBy (\a b -> toEnum ((a * 7 + b * b) `mod` 3))) samples
  , on1 "sortBy, round" value (sortBy (\a b -> if (a - b) `mod` 5 < 2 then GT else LT)) samples
  , on1 "deleteFirstsBy" value (\xs -> deleteFirstsBy (\a b -> abs (a - b) < 2) (xs ++ xs) [1 .. 70]) samples
  , on1 "a tree" value (foldr (\n t -> Node t (Loud n) Leaf) Leaf) [[1], [1, 2, 3]]
  , ("a rose", value [Rose 1 [Rose 2 [], Rose 3 []], Rose 4 []])
  , on1 "two folds" value (\t -> (toList t, foldl (flip (:)) [] t, foldl' (flip (:)) [] t, find odd t))
      [Both (Tip 1) (Both (Tip 2) (Tip (3 :: Int)))]
  ]
  where
    samples = [take n (iterate (\x -> (x * 17 + 5) `mod` 101) n) | n <- [0 .. 24 :: Int]]
