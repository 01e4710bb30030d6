-- An arm uses the whole or the parts, and numbers from the parts in either case.
import Lozenge

data List = Nil | Cons Dia Int List

union :: List -> List -> List
union Nil ys = ys
union xs Nil = xs
union l@(Cons d x xs) r@(Cons e y ys) = case compare x y of
  LT -> Cons d x (xs `union` r)
  EQ -> Cons e y (xs `union` ys)
  GT -> Cons e y (l `union` ys)

gaps :: List -> List
gaps (Cons d x rest@(Cons _ y _)) = Cons d (y - x) (gaps rest)
gaps _ = Nil

dropSmall :: List -> List
dropSmall list = case list of
  Cons _ x rest -> if x < 5 then dropSmall rest else list
  Nil -> list

multiples :: Int -> Int -> IO List
multiples k limit = go k
  where
    go x | x > limit = pure Nil
         | otherwise = Cons <$> newDia <*> pure x <*> go (x + k)

elements :: List -> [Int]
elements Nil = []
elements (Cons _ x xs) = x : elements xs

main :: IO ()
main = do
  n <- readLn
  both <- union <$> multiples 3 n <*> multiples 5 n
  print (elements (gaps (dropSmall both)))
