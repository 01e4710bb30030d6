-- Each equation takes the list apart, and may then leave it to the next.
import Lozenge
import qualified Lozenge.List as L
import Lozenge.List (List (..))

tidy :: List Int -> List Int
tidy (Cons d x (Cons _ y rest))
  | x == y = tidy (Cons d (x + y) rest)
  | x + y == 0 = tidy rest
tidy (Cons d x rest)
  | x > 50, even x = Cons d 50 (tidy rest)
  | Just y <- lookup x [(7, 70), (9, 90)] = Cons d y (tidy rest)
tidy whole@(Cons _ x _)
  | x == 99 = whole
tidy xs = case xs of
  Cons d x rest | x /= 0 -> Cons d x (tidy rest)
  Cons _ _ rest -> tidy rest
  _ -> xs

main :: IO ()
main = getLine >>= L.fromList . map read . words >>= print . tidy
