-- expect: reject: used twice
-- `filter` tests an element and keeps it, which is two uses if it is a list.
import Lozenge
import Lozenge.List (List (..))
import qualified Lozenge.List as L

keep :: (a -> Bool) -> List a -> List a
keep _ Nil = Nil
keep p (Cons d x xs) = if p x then Cons d x (keep p xs) else keep p xs

main :: IO ()
main = do
  n <- readLn :: IO Int
  row <- L.fromList [1 .. n]
  d <- newDia
  print (keep (\r -> L.foldl' (+) 0 r > 3) (Cons d row Nil))
