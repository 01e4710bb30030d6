-- A sieve of least prime factors, in a monadic loop, and factorisations read from it.
import Control.Monad (foldM, forM_)
import Lozenge.Array

main :: IO ()
main = do
  n <- readLn
  blank <- filledArray 64 0
  let visit a p = case get p a of
        (0, b) -> print p >> return (foldl (\c i -> modify i (keep p) c) b [p, 2 * p .. n])
        (_, b) -> return b
      keep p old = if old == 0 then p else old
  least <- freeze <$> foldM visit blank [2 .. n]
  let factors 1 = []
      factors k = least ! k : factors (k `div` least ! k)
  forM_ [n - 3 .. n] (print . factors)
