-- expect: reject: used twice
-- One field is selected twice.
import qualified Lozenge.List as L

data Basket = Basket {owner :: Int, items :: L.List Int}

main :: IO ()
main = do
  n <- readLn
  basket <- Basket n <$> L.fromList [1 .. n]
  print (L.reverse (items basket))
  print (items basket)
