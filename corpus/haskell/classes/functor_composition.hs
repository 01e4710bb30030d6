{-# LANGUAGE DeriveFunctor #-}
-- Functors that are derived, composed, paired and contravariant.
import Data.Functor
import Data.Functor.Identity

data Pair a = Pair a a deriving (Show, Functor)
data Tagged t a = Missing | Tagged t a (Maybe a) deriving (Show, Functor)
newtype Compose f g a = Compose { getCompose :: f (g a) }

instance (Functor f, Functor g) => Functor (Compose f g) where
  fmap f = Compose . fmap (fmap f) . getCompose

class Contravariant f where
  contramap :: (b -> a) -> f a -> f b

newtype Predicate a = Predicate { holds :: a -> Bool }

instance Contravariant Predicate where
  contramap f (Predicate p) = Predicate (p . f)

main :: IO ()
main = do
  n <- readLn :: IO Int
  print (show <$> Pair n (-n))
  print (fmap (* 2) (Tagged 'k' n (Just 1)), 'x' <$ (Missing :: Tagged () Int))
  print (getCompose (succ <$> Compose [Just n, Nothing]))
  print (getCompose (Compose (Pair (Left "no") (Right n)) <&> even))
  print (runIdentity (Identity n $> "replaced"), fmap (+ 1) ("kept", n), fmap (+ 1) (* 3) n)
  print (filter (holds (contramap length (Predicate (> n)))) ["tiny", "larger", "enormous"])
