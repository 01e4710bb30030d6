-- Arrows other than functions.
import Control.Arrow
import Control.Category
import Prelude hiding (id, (.))

newtype Costed a b = Costed {runCosted :: a -> (Int, b)}

instance Category Costed where
  id = Costed (\a -> (0, a))
  Costed g . Costed f = Costed (\a -> let (m, b) = f a; (n, c) = g b in (m + n, c))

instance Arrow Costed where
  arr f = Costed (\a -> (1, f a))
  first (Costed f) = Costed (\(a, c) -> let (n, b) = f a in (n, (b, c)))

mean :: Arrow a => a Int Int -> a Int Int -> a Int Int
mean f g = (f &&& g) >>> arr (\(x, y) -> (x + y) `div` 2)

halve :: Kleisli Maybe Int Int
halve = Kleisli (\n -> if even n then Just (n `div` 2) else Nothing)

main :: IO ()
main = do
  n <- readLn
  print (mean (+ 1) (* 3) n)
  print (runCosted (mean (arr (+ 1)) id) n)
  print (map (runKleisli (halve >>> (halve <+> arr negate) >>^ show)) [n, n + 1, n + 2])
  print ((length ||| negate) (if even n then Left "four" else Right n))
