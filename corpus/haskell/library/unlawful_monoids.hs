import Control.Applicative
import Data.Foldable
import Data.Functor.Identity
import Data.Monoid
import Data.Ord
import Data.Semigroup (Max (..), Min (..), WrappedMonoid (..), mtimesDefault, stimes, stimesMonoid)
import Unlawful

-- Only the least that the instances must have.
newtype Least = Least Trace deriving (Show)
instance Semigroup Least where Least a <> Least b = Least (a - b)
instance Monoid Least where mempty = Least 1

monoid :: (Monoid m, Show m) => Int -> (Trace -> m) -> IO ()
monoid n wrap = do
  print (wrap 1 <> wrap 2, mappend (wrap 1) (wrap 2), mconcat ms, fold ms)
  print (stimes n (wrap 3), stimesMonoid n (wrap 3), mtimesDefault n (wrap 3))
  where
    ms = map (wrap . Trace) [1 .. n]

main :: IO ()
main = do
  n <- readLn
  monoid n id
  monoid n Least
  monoid n Just
  monoid n (\a -> (a, a + 1))
  monoid n Dual
  monoid n Sum
  monoid n Product
  monoid n Min
  monoid n Max
  monoid n WrapMonoid
  monoid n Identity
  monoid n Down
  monoid n (\a -> Const a :: Const Trace ())
  print (stimes n (+ Trace 1) 2, mappend (+ Trace 1) negate 2)
  print (getAp (Ap (Traced n (Trace 1)) <> Ap (Traced 2 3)), getAp (mempty :: Ap Traced Trace))
  print (getConst (Const (Trace n) <*> Const 2), getConst (liftA2 const (Const (Trace n)) (Const 2)))
  print ((Trace n, negate) <*> (2, n), (Trace n, 'a') >> (2, n), (Trace n, 'a') *> (2, n))
