{-# LANGUAGE EmptyDataDeriving #-}
import Data.Functor.Identity
import Data.Ord
import Data.Semigroup
import Unlawful

data Few = None | One Trace | Two Trace Trace deriving (Eq, Ord, Show)
data Four = F1 | F2 | F3 | Four Trace deriving (Eq, Ord, Show)
newtype Wrapped = Wrapped Trace deriving (Eq, Ord, Show)
data Never deriving (Eq, Ord)

-- Only the least that an instance must have.
data Job = Job Int Char deriving (Eq, Show)
instance Ord Job where Job a _ <= Job b _ = a <= b

orders :: (Ord a, Show a) => Int -> (Trace -> a) -> IO ()
orders n wrap = mapM_ (\i -> line (wrap (Trace i)) (wrap (Trace (i * i + 1)))) [1 .. n]
  where
    line a b = do
      putStr (map (\t -> if t then '1' else '0') [a == b, a /= b, a < b, a <= b, a > b, a >= b])
      print (compare a b, max a b, min a b)

main :: IO ()
main = do
  n <- readLn
  orders n Just
  orders n (\a -> (a, a + 1))
  orders n (\a -> [a, 2])
  orders n (\a@(Trace i) -> if i == 1 then None else if even i then One a else Two a 2)
  orders n Four
  orders n Wrapped
  orders n Down
  orders n Identity
  orders n (`Arg` ())
  orders n (\(Trace i) -> Just (Job (i `mod` 2) (toEnum (96 + i `mod` 20))))
  print ((undefined :: Never) == undefined, compare (undefined :: Never) undefined)
