-- Euclid's algorithm with a log, and a step count, in the Writer monad.
import Data.Monoid

newtype Writer w a = Writer { runWriter :: (a, w) }

instance Functor (Writer w) where
  fmap f (Writer (a, w)) = Writer (f a, w)

instance Monoid w => Applicative (Writer w) where
  pure a = Writer (a, mempty)
  Writer (f, v) <*> Writer (a, w) = Writer (f a, v <> w)

instance Monoid w => Monad (Writer w) where
  Writer (a, v) >>= f = let (b, w) = runWriter (f a) in Writer (b, v `mappend` w)

tell :: w -> Writer w ()
tell w = Writer ((), w)

gcdWith :: Monoid w => (Int -> Int -> w) -> Int -> Int -> Writer w Int
gcdWith _ a 0 = return a
gcdWith note a b = do
  tell (note a b)
  gcdWith note b (a `mod` b)

main :: IO ()
main = do
  a <- readLn
  b <- readLn
  print (runWriter (gcdWith (\_ _ -> Sum (1 :: Int)) a b))
  let (g, steps) = runWriter (gcdWith (\p q -> [show p ++ " mod " ++ show q]) a b)
  mapM_ putStrLn steps
  print g
