-- expect: reject: used twice
-- The cell is taken from a list that is then used by its name.
import Lozenge.List (List (..))
import qualified Lozenge.List as L

repeatHead :: List Int -> List Int
repeatHead xs = case xs of
  Nil -> Nil
  Cons d x _ -> Cons d x xs

main :: IO ()
main = readLn >>= \n -> L.fromList [1 .. n] >>= print . repeatHead
