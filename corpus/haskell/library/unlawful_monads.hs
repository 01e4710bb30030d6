{-# LANGUAGE DeriveTraversable #-}
import Control.Applicative
import Control.Monad
import Data.Foldable
import Data.Functor
import Data.Functor.Compose
import Data.Functor.Identity
import Data.Monoid
import Data.Traversable
import Unlawful

data Shape a = Dot | Line a | Square a a Int a [a] | Nest (Int, a) (Maybe a)
  deriving (Show, Functor, Foldable, Traversable)

data Holder a = Holder (Traced a) [Traced a] deriving (Show, Functor)

-- It counts the methods that are called, and ignores all that follows a stop.
data Counted a = Counted Int Bool

instance Functor Counted where
  fmap _ (Counted n goesOn) = Counted (n + 100) goesOn

instance Applicative Counted where
  pure _ = Counted 0 True
  Counted n False <*> ~_ = Counted (n + 1) False
  Counted n True <*> ~later = case later of Counted m goesOn -> Counted (mix 1 n m) goesOn

instance Alternative Counted where
  empty = Counted 3 False
  Counted n _ <|> Counted m goesOn = Counted (mix 2 n m) goesOn
  many _ = Counted 7 True

count :: Counted a -> Int
count (Counted n _) = n

main :: IO ()
main = do
  n <- readLn
  let t i = Traced (i + n) i
      xs = [1, 2, 3]
      stop = Counted n False
  print (void (t 1), t 1 $> 'a', t 1 <&> succ, liftA succ (t 1), liftA3 (,,) (t 1) (t 2) (t 3))
  print (t 1 <**> fmap (+) (t 2), liftM succ (t 1), succ <$!> t 1, ap (fmap (+) (t 1)) (t 2))
  print (liftM2 (,) (t 1) (t 2), liftM3 (,,) (t 1) (t 2) (t 3), join (fmap t (t 1)), (t >=> t) 1)
  print (when False (void (t 1)), unless True (void (t 1)), t =<< t 1, (t <=< t) 2)
  print (traverse t xs, mapM t xs, sequence (map t xs), sequenceA (map t xs), for xs t)
  print (traverse_ t xs, mapM_ t xs, sequence_ (map t xs), sequenceA_ (map t xs))
  print (replicateM 2 (t 1), replicateM_ n (t 1), filterM (fmap odd . t) xs)
  print (zipWithM (\a b -> t (a + b)) xs xs, zipWithM_ (\a b -> t (a + b)) xs xs)
  print (foldM (\a b -> t (a + b)) 0 xs, foldM_ (\a b -> t (a + b)) 0 xs, mapAndUnzipM (\a -> Traced n (a, a)) xs)
  print (traverse t (Just 1), traverse t (Right 1 :: Either () Int), traverse t ((), 1))
  print (traverse t (Identity 1), traverse t (Sum 1), traverse t (First (Just 1)), traverse t (ZipList xs))
  mapM_ (print . traceOf . traverse t) [Dot, Line 1, Square 1 2 3 4 [5], Nest (1, 2) (Just 3)]
  print ('a' <$ Holder (t 1) [t 2], fmap succ (Holder (t 1) [t 2]))
  let c i = Compose (Traced i (t i))
  print (getCompose (fmap (+) (c 1) <*> c 2), getCompose (liftA2 (+) (c 1) (c 2)))
  print (getCompose ('a' <$ c 1), getCompose (c 1 *> c 2))
  let w = WrapMonad . t
  print (map unwrapMonad [fmap succ (w 1), pure succ <*> w 1, liftA2 (+) (w 1) (w 2), w 1 *> w 2, w 1 >> w 2, return 1])
  print (count (forever stop), count (some stop), count (optional stop), count (asum [stop, stop]))
  print (count (stop <* stop), count (liftA2 const stop stop), count (guard (n > 0)))
