-- Cells pass through the user's own polymorphic functions.
import Data.Bifunctor (bimap, first)
import Data.Function ((&))
import Data.Tuple (swap)
import Lozenge
import qualified Lozenge.List as L

twice :: (a -> a) -> a -> a
twice f = f . f

times :: Int -> (a -> a) -> a -> a
times 0 _ x = x
times n f x = times (n - 1) f (f x)

both :: (a -> b) -> (a, a) -> (b, b)
both f (x, y) = (f x, f y)

choose :: Bool -> a -> a -> a
choose c x y = if c then x else y

rotate :: L.List a -> L.List a
rotate = uncurry (flip L.append) . L.splitAt 1

main :: IO ()
main = do
  n <- readLn
  xs <- L.fromList [1 .. n]
  spare <- L.fromList [0]
  xs & twice (twice (L.map (+ 1)))
     & times (n `div` 2) rotate
     & L.partition even
     & both L.reverse
     & swap
     & first (\odds -> choose (n > 3) odds spare)
     & bimap id (L.map (`div` 2))
     & print
