-- One function over a class of containers, at a stack, a queue and a heap.
import Control.Monad (foldM)
import Lozenge
import qualified Lozenge.Heap as H
import Lozenge.List (List (..))
import qualified Lozenge.Queue as Q

class Bag f where
  none :: f Int
  put :: Dia -> Int -> f Int -> f Int
  takeOne :: f Int -> Maybe (Dia, Int, f Int)

instance Bag List where
  none = Nil
  put = Cons
  takeOne Nil = Nothing
  takeOne (Cons d x xs) = Just (d, x, xs)

instance Bag Q.Queue where
  none = Q.empty
  put d x q = Q.snoc d q x
  takeOne = Q.dequeue

newtype Least a = Least (H.Heap a ())

instance Bag Least where
  none = Least H.empty
  put d x (Least h) = Least (H.insert d x () h)
  takeOne (Least h) = fmap (\(d, x, _, rest) -> (d, x, Least rest)) (H.minView h)

pour :: (Bag f, Bag g) => f Int -> g Int -> IO (g Int)
pour from to = case takeOne from of
  Nothing -> putStrLn "" >> return to
  Just (d, x, rest) -> putStr (show x ++ ";") >> pour rest (put d x to)

main :: IO ()
main = do
  xs <- map read . words <$> getLine
  queue <- foldM (\b x -> (\d -> put d x b) <$> newDia) (none :: Q.Queue Int) xs
  stack <- pour queue (none :: List Int)
  heap <- pour stack (none :: Least Int)
  _ <- pour heap Nil
  return ()
