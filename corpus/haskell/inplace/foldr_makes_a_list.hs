{-# LANGUAGE DeriveFoldable #-}
-- A derived `foldr` whose result is a list or an action, over trees of several shapes.
import Control.Monad
import Lozenge

data Search a = Tip | Fork Dia (Search a) a (Search a) deriving Foldable
data Bush a = Bud a | Twig Dia a (Bush a) (Bush a) | Bough Dia (Bush a) (Maybe a) (Bush a) Int (Bush a) (a, a)
  deriving Foldable

insert :: Dia -> Int -> Search Int -> Search Int
insert d x Tip = Fork d Tip x Tip
insert d x (Fork e l y r)
  | x < y = Fork e (insert d x l) y r
  | otherwise = Fork e l y (insert d x r)

search :: Int -> IO (Search Int)
search n = foldM (\t x -> (\d -> insert d (x * 7 `mod` 11) t) <$> newDia) Tip [1 .. n]

bush :: Int -> IO (Bush Int)
bush n
  | n < 2 = pure (Bud n)
  | even n = Twig <$> newDia <*> pure n <*> bush (n - 1) <*> bush (n - 3)
  | otherwise = do
      (d, l, m, r) <- (,,,) <$> newDia <*> bush (n - 1) <*> bush (n - 2) <*> bush (n - 3)
      pure (Bough d l (if n > 3 then Just (10 * n) else Nothing) m 0 r (n, -n))

main :: IO ()
main = do
  n <- readLn
  search n >>= print . foldr (:) []
  search n >>= print . zip "abc" . foldr (\x rest -> if odd x then x : rest else rest) [0]
  search n >>= foldr (\x rest -> print x >> when (x < 6) rest) (putStrLn "never")
  search n >>= print . foldr (-) 0
  bush n >>= print . foldr (:) [99]
