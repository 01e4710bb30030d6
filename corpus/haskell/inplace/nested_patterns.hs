-- Patterns several cells deep, with literals in them, and cells put back in another order.
import Lozenge.List (List (..))
import qualified Lozenge.List as L

swapPairs :: List a -> List a
swapPairs (Cons d x (Cons e y rest)) = Cons e y (Cons d x (swapPairs rest))
swapPairs short = short

rewrite :: List Char -> List Char
rewrite (Cons a 'c' (Cons b 'a' (Cons c 't' rest))) =
  Cons c 'd' (Cons a 'o' (Cons b 'g' (rewrite rest)))
rewrite (Cons a ' ' (Cons _ ' ' rest)) = rewrite (Cons a ' ' rest)
rewrite (Cons a c rest) = Cons a c (rewrite rest)
rewrite Nil = Nil

main :: IO ()
main = do
  line <- getLine
  L.fromList line >>= putStrLn . L.toList . rewrite
  L.fromList line >>= putStrLn . L.toList . swapPairs
