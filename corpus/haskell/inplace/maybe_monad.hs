-- Lists pass through do blocks in Maybe, where a pattern may fail.
import Control.Monad (guard, replicateM_, (>=>))
import Lozenge.List (List (..))
import qualified Lozenge.List as L

addTop :: List Int -> Maybe (List Int)
addTop xs = do
  Cons d a (Cons _ b rest) <- Just xs
  guard (a + b < 100)
  return (Cons d (a + b) rest)

halveAll :: List Int -> Maybe (List Int)
halveAll Nil = Just Nil
halveAll (Cons d x xs) = Cons d <$> half <*> halveAll xs
  where half = if even x then Just (x `div` 2) else Nothing

main :: IO ()
main = do
  n <- readLn
  replicateM_ n $ do
    xs <- L.fromList . map read . words =<< getLine
    maybe (putStrLn "failed") print ((addTop >=> addTop >=> halveAll) xs)
