-- expect: reject: used twice
-- A local function uses the one cell at each level.
import Lozenge
import Lozenge.List (List (..))

countdown :: Dia -> Int -> List Int
countdown d = go
  where
    go 0 = Nil
    go k = Cons d k (go (k - 1))

main :: IO ()
main = countdown <$> newDia <*> readLn >>= print
