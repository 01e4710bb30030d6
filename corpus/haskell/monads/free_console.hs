{-# LANGUAGE DeriveFunctor #-}
-- A fixed console dialogue as a free monad, with a real and a pure interpreter.
import Control.Monad (ap)

data Free f a = Pure a | Free (f (Free f a))

instance Functor f => Functor (Free f) where
  fmap f (Pure a) = Pure (f a)
  fmap f (Free m) = Free (fmap (fmap f) m)

instance Functor f => Applicative (Free f) where
  pure = Pure
  (<*>) = ap

instance Functor f => Monad (Free f) where
  Pure a >>= k = k a
  Free m >>= k = Free (fmap (>>= k) m)

data Console next = Say String next | Ask (Int -> next) deriving Functor

say :: String -> Free Console ()
say s = Free (Say s (Pure ()))

ask :: Free Console Int
ask = Free (Ask Pure)

dialogue :: Free Console Int
dialogue = do
  say "width?"
  w <- ask
  say "height?"
  h <- ask
  say ("area " ++ show (w * h))
  return (2 * (w + h))

runIO :: Free Console a -> IO a
runIO (Pure a) = return a
runIO (Free (Say s k)) = putStrLn s >> runIO k
runIO (Free (Ask k)) = readLn >>= runIO . k

transcript :: Int -> Free Console a -> [String]
transcript _ (Pure _) = []
transcript n (Free (Say s k)) = s : transcript n k
transcript n (Free (Ask k)) = transcript (n + 1) (k n)

main :: IO ()
main = do
  perimeter <- runIO dialogue
  print (transcript perimeter dialogue)
