-- A merge sort whose halves come from pattern bindings in `let` and `where`.
import Lozenge

data List a = Nil | Cons Dia a (List a)

split :: List a -> (List a, List a)
split Nil = (Nil, Nil)
split (Cons d x xs) = let (a, b) = split xs in (Cons d x b, a)

merge :: Ord a => List a -> List a -> List a
merge (Cons d x xs) (Cons e y ys)
  | x <= y = Cons d x (merge xs (Cons e y ys))
  | otherwise = Cons e y (merge (Cons d x xs) ys)
merge Nil ys = ys
merge xs _ = xs

msort :: Ord a => List a -> List a
msort Nil = Nil
msort one@(Cons _ _ Nil) = one
msort xs = merge (msort left) (msort right)
  where (left, right) = split xs

readAll :: Int -> IO (List Int)
readAll 0 = return Nil
readAll n = Cons <$> newDia <*> readLn <*> readAll (n - 1)

printAll :: Show a => List a -> IO ()
printAll Nil = return ()
printAll (Cons d x xs) = do { print x; freeDia d; printAll xs }

main :: IO ()
main = do
  xs <- readLn >>= readAll
  let Cons d least rest = msort xs
  putStrLn ("least " ++ show least)
  printAll rest
  freeDia d
  print (least * 2)
