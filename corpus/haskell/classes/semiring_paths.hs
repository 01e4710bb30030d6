-- Two-by-two matrices over any semiring: counting walks, shortest walks and reachability.
infixl 6 <+>
infixl 7 <.>

class Semiring a where
  zero, one :: a
  (<+>), (<.>) :: a -> a -> a

instance Semiring Int where { zero = 0; one = 1; (<+>) = (+); (<.>) = (*) }
instance Semiring Bool where { zero = False; one = True; (<+>) = (||); (<.>) = (&&) }

data Tropical = Cost Int | Infinity deriving (Eq, Ord, Show)

instance Semiring Tropical where
  zero = Infinity
  one = Cost 0
  (<+>) = min
  Cost a <.> Cost b = Cost (a + b)
  _ <.> _ = Infinity

data M2 a = M2 a a a a deriving Show

instance Semiring a => Semiring (M2 a) where
  zero = M2 zero zero zero zero
  one = M2 one zero zero one
  M2 a b c d <+> M2 e f g h = M2 (a <+> e) (b <+> f) (c <+> g) (d <+> h)
  M2 a b c d <.> M2 e f g h =
    M2 (a <.> e <+> b <.> g) (a <.> f <+> b <.> h) (c <.> e <+> d <.> g) (c <.> f <+> d <.> h)

power :: Semiring a => a -> Int -> a
power _ 0 = one
power x n
  | even n = half <.> half
  | otherwise = x <.> half <.> half
  where half = power x (n `div` 2)

main :: IO ()
main = do
  n <- readLn
  print (power (M2 1 1 1 (0 :: Int)) n)
  print (power (M2 (Cost 5) (Cost 1) (Cost 2) Infinity) n)
  print (power (M2 False True True False) n)
