{-# LANGUAGE ExistentialQuantification #-}
-- Left folds as values, combined applicatively so that they share one pass.
import Control.Applicative (liftA2)
import Data.List (foldl')

data Fold a b = forall s. Fold (s -> a -> s) s (s -> b)

instance Functor (Fold a) where
  fmap f (Fold step z done) = Fold step z (f . done)

instance Applicative (Fold a) where
  pure b = Fold const () (const b)
  Fold f a p <*> Fold g b q = Fold (\(s, t) x -> (f s x, g t x)) (a, b) (\(s, t) -> p s (q t))

run :: Fold a b -> [a] -> b
run (Fold step z done) = done . foldl' step z

total, count :: Fold Int Int
total = Fold (+) 0 id
count = Fold (\n _ -> n + 1) 0 id

largest :: Ord a => Fold a (Maybe a)
largest = Fold (\m x -> max m (Just x)) Nothing id

only :: (a -> Bool) -> Fold a b -> Fold a b
only p (Fold step z done) = Fold (\s x -> if p x then step s x else s) z done

main :: IO ()
main = do
  n <- readLn
  let mean = liftA2 div total count
  print (run ((,,) <$> mean <*> only even total <*> largest) [k * k `mod` 91 | k <- [1 .. n]])
