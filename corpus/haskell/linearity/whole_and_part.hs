-- expect: reject: used twice
-- `tails` needs each tail twice.
import Lozenge
import Lozenge.List (List (..))
import qualified Lozenge.List as L

tails :: List a -> IO (List (List a))
tails Nil = pure Nil
tails whole@(Cons _ _ rest) = do
  d <- newDia
  Cons d whole <$> tails rest

main :: IO ()
main = do
  n <- readLn :: IO Int
  L.fromList [1 .. n] >>= tails >>= print
