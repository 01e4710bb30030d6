-- Automatic differentiation with dual numbers over any Num.
data Dual a = Dual a a deriving (Eq, Show)

instance Num a => Num (Dual a) where
  Dual a a' + Dual b b' = Dual (a + b) (a' + b')
  Dual a a' - Dual b b' = Dual (a - b) (a' - b')
  Dual a a' * Dual b b' = Dual (a * b) (a' * b + a * b')
  abs (Dual a a') = Dual (abs a) (a' * signum a)
  signum (Dual a _) = Dual (signum a) 0
  fromInteger n = Dual (fromInteger n) 0

diff :: Num a => (Dual a -> Dual a) -> a -> a
diff g x = let Dual _ d = g (Dual x 1) in d

f :: Num a => a -> a
f x = 2 * x ^ 3 - 5 * x + 7

main :: IO ()
main = do
  x <- readLn :: IO Integer
  print (f x, diff f x, diff (diff f) x)
  print (f (Dual (-x) 1))
  print (map (diff (abs . f)) [-x .. x])
