-- A fold that hands out the cells, with which the usual functions are written.
import Lozenge

data List a = Nil | Cons Dia a (List a)

foldCells :: (Dia -> a -> b -> b) -> b -> List a -> b
foldCells _ z Nil = z
foldCells f z (Cons d x xs) = f d x (foldCells f z xs)

foldCellsLeft :: (Dia -> a -> b -> b) -> b -> List a -> b
foldCellsLeft _ z Nil = z
foldCellsLeft f z (Cons d x xs) = foldCellsLeft f (f d x z) xs

mapL f = foldCells (\d -> Cons d . f) Nil
appendL xs ys = foldCells Cons ys xs
reverseL xs = foldCellsLeft Cons Nil xs
filterL p = foldCells (\d x rest -> if p x then Cons d x rest else rest) Nil

unfold :: (s -> Maybe (a, s)) -> s -> IO (List a)
unfold step s = case step s of
  Nothing -> return Nil
  Just (x, next) -> newDia >>= \d -> fmap (Cons d x) (unfold step next)

main :: IO ()
main = do
  n <- readLn :: IO Int
  let digits base = unfold (\k -> if k == 0 then Nothing else Just (k `mod` base, k `div` base)) n
  decimal <- digits 10
  octal <- digits 8
  foldCells (\d x rest -> freeDia d >> print x >> rest) (return ()) $
    appendL (reverseL decimal) (mapL negate (filterL (> 0) octal))
