-- Queues stored in a list, as the buckets of a radix sort.
import Control.Monad (foldM)
import Lozenge
import Lozenge.List (List (..))
import qualified Lozenge.List as L
import Lozenge.Queue (Queue)
import qualified Lozenge.Queue as Q

at :: Int -> (a -> a) -> List a -> List a
at _ _ Nil = Nil
at 0 f (Cons d x xs) = Cons d (f x) xs
at i f (Cons d x xs) = Cons d x (at (i - 1) f xs)

buckets :: Int -> IO (List (Queue Int))
buckets 0 = return Nil
buckets n = newDia >>= \d -> Cons d Q.empty <$> buckets (n - 1)

pass :: Queue Int -> Int -> IO (Queue Int)
pass input unit = L.foldl' Q.append Q.empty . deal input <$> buckets 4
  where
    deal q bs = case Q.dequeue q of
      Nothing -> bs
      Just (d, x, rest) -> deal rest (at (x `div` unit `mod` 4) (\b -> Q.snoc d b x) bs)

main :: IO ()
main = do
  q <- Q.fromList . map read . words =<< getLine
  foldM pass q [1, 4, 16] >>= print . Q.toList
