-- Groups runs into a list of lists, and transposes a ragged one.
import Lozenge
import Lozenge.List (List (..))
import qualified Lozenge.List as L

runs :: List Int -> IO (List (List Int))
runs Nil = pure Nil
runs (Cons d x xs) = do
  e <- newDia
  let (same, others) = L.span (\y -> y `div` 10 == x `div` 10) xs
  Cons e (Cons d x same) <$> runs others

-- The first column and the remaining rows.
column :: List (List a) -> (List a, List (List a))
column Nil = (Nil, Nil)
column (Cons _ Nil rows) = column rows
column (Cons e (Cons d x xs) rows) = case column rows of
  (heads, tails) -> (Cons d x heads, Cons e xs tails)

printColumns :: List (List Int) -> IO ()
printColumns rows = case column rows of
  (Nil, _) -> pure ()
  (heads, tails) -> print heads >> printColumns tails

main :: IO ()
main = do
  xs <- L.fromList . map read . words =<< getLine
  runs xs >>= printColumns . L.map L.reverse
