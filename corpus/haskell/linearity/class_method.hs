-- expect: reject: used twice
-- The second use is in the default of a method.
import Lozenge

data Nat = Z | S Dia Nat

class Additive a where
  plus :: a -> a -> a
  double :: a -> a
  double x = plus x x

instance Additive Nat where
  plus Z n = n
  plus (S d m) n = S d (plus m n)

value :: Nat -> Int
value Z = 0
value (S _ n) = 1 + value n

main :: IO ()
main = do
  d <- newDia
  print (value (double (S d Z)))
