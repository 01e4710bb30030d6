-- expect: reject: used twice
-- The lazy list is computed from the cells at each traversal.
import qualified Lozenge.List as L

main :: IO ()
main = do
  n <- readLn :: IO Int
  xs <- L.toList . L.reverse <$> L.fromList [1 .. n]
  print (sum xs `div` length xs)
