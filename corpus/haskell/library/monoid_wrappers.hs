-- The Prelude's monoids and those of Data.Monoid.
import Data.Monoid

main :: IO ()
main = do
  n <- readLn :: IO Int
  let big k = if k > 2 then Just k else Nothing
      folds xs = do
        print (foldMap Sum xs, foldMap Product xs, foldMap (All . even) xs, foldMap (Any . even) xs)
        print (foldMap (First . big) xs, foldMap (Last . big) xs, foldMap (Dual . show) xs)
  folds [1 .. n]
  folds [n .. 0]
  print (getSum (Sum n <> 2), getProduct (Product n <> 2), getDual (Dual "a" <> Dual (show n)))
  print (getAll (foldMap (All . (< 9)) [n ..]), getAny (foldMap (Any . (> 9)) [n ..]))
  print (getFirst (foldMap (First . big) [1 ..]), getLast (Last (big n) <> Last Nothing))
  print (appEndo (Endo (+ n) <> Endo (* 2) <> mempty) 1, Just (Sum (-n)))
  print (getAlt (foldMap (Alt . big) [1 .. n]), getAp (Ap (Just [n]) <> mempty <> Ap (Just [1])))
  print (mappend [n] mempty, mconcat [show k | k <- [1 .. n]], Just [n] <> Nothing <> Just [1])
  print (compare n 4 <> compare n 5 <> undefined)
  print (([n], Sum n) <> mempty, (show <> show) n, () <> ())
