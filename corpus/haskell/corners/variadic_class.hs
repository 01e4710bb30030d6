-- A class over containers, and a function of any number of arguments.
import Data.List
data Suit = H | S deriving (Show,Eq,Ord,Enum,Bounded)
next :: (Eq a, Bounded a, Enum a) => a -> a
next x | x == maxBound = minBound | otherwise = succ x
class Container f where {empty :: f a; ins :: a -> f a -> f a; toL :: f a -> [a]}
instance Container [] where {empty = []; ins = (:); toL = id}
instance Container Maybe where {empty = Nothing; ins = const . Just; toL = maybe [] pure}
fill :: Container f => f Char -> String
fill e = toL (ins 'a' (ins 'b' e))
class Var r where v :: Int -> r
instance Var Int where v = id
instance (Integral a, Var r) => Var (a -> r) where v s x = v (s + fromIntegral x)
main = do
  n <- readLn
  print (iterate next H !! n, fill [], fill Nothing, v 1 2 3 n :: Int, (minBound :: (Suit,Bool)))
