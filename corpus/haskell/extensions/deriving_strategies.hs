{-# LANGUAGE DefaultSignatures, DeriveAnyClass, DerivingVia, ScopedTypeVariables, StandaloneDeriving #-}
import Data.Monoid

class Sized a where
  size :: a -> Int
  default size :: (Enum a, Bounded a) => a -> Int
  size _ = length [minBound .. maxBound :: a]
  label :: Show b => b -> a -> String
  default label :: (Show a, Show c) => c -> a -> String
  label b a = show b ++ show a

data Colour = Red | Green | Blue deriving (Show, Enum, Bounded, Sized)

data Pair a = Pair a a deriving (Show)

instance (Show a, Sized a) => Sized (Pair a) where
  size (Pair a b) = size a * size b

newtype Lifted f a = Lifted (f a)

instance (Applicative f, Semigroup a) => Semigroup (Lifted f a) where
  Lifted a <> Lifted b = Lifted ((<>) <$> a <*> b)

newtype Reading a = Reading (Maybe a)
  deriving stock (Show)
  deriving (Functor, Applicative) via Maybe
  deriving (Semigroup) via Lifted Maybe a

newtype Peak = Peak Bool deriving stock (Show)

deriving via Any instance Semigroup Peak

deriving anyclass instance Sized Bool

main :: IO ()
main = do
  n <- readLn :: IO Int
  print (size Red, size (Pair True False), label n (Pair Red Blue))
  print (fmap show (pure n) <> Reading (Just "!"), Reading Nothing <> pure "x", Peak (n > 9) <> Peak True)
