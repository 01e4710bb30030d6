-- Continuations: Pythagoras in CPS, and leaving a loop early with callCC.
import Control.Monad

newtype Cont r a = Cont { runCont :: (a -> r) -> r }

instance Functor (Cont r) where
  fmap f m = Cont $ \k -> runCont m (k . f)

instance Applicative (Cont r) where
  pure a = Cont ($ a)
  (<*>) = ap

instance Monad (Cont r) where
  m >>= f = Cont $ \k -> runCont m (\a -> runCont (f a) k)

callCC :: ((a -> Cont r b) -> Cont r a) -> Cont r a
callCC f = Cont $ \k -> runCont (f (\a -> Cont (\_ -> k a))) k

pythagoras :: Int -> Int -> Cont r Int
pythagoras x y = do
  a <- square x
  b <- square y
  return (a + b)
  where square n = return (n * n)

firstDivisor :: Int -> Cont r (Maybe Int)
firstDivisor n = callCC $ \exit -> do
  when (n < 2) (exit Nothing)
  forM_ [2 .. n - 1] $ \d ->
    when (n `mod` d == 0) (exit (Just d))
  return Nothing

main :: IO ()
main = do
  n <- readLn
  runCont (pythagoras n (n + 1)) print
  runCont (pythagoras n (n + 1) >>= firstDivisor) print
  putStrLn (runCont (firstDivisor (n + 3)) show)
