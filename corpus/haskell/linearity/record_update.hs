-- expect: reject: used twice
-- The updated record and the old one share a list.
import qualified Lozenge.List as L

data Basket = Basket {owner :: Int, items :: L.List Int}

main :: IO ()
main = do
  n <- readLn
  mine <- Basket n <$> L.fromList [1 .. n]
  let yours = mine {owner = n + 1}
  print (L.append (items mine) (items yours))
