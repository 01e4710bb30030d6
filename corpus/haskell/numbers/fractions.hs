-- A fraction type with Num and Ord: harmonic numbers and Egyptian fractions.
infixl 7 %
data Frac = Frac Integer Integer deriving Eq

(%) :: Integer -> Integer -> Frac
n % d = Frac (signum d * n `quot` g) (abs d `quot` g) where g = gcd n d

instance Show Frac where
  show (Frac n 1) = show n
  show (Frac n d) = show n ++ "/" ++ show d

instance Ord Frac where
  Frac a b <= Frac c d = a * d <= c * b

instance Num Frac where
  Frac a b + Frac c d = (a * d + c * b) % (b * d)
  Frac a b * Frac c d = (a * c) % (b * d)
  negate (Frac a b) = Frac (-a) b
  abs (Frac a b) = Frac (abs a) b
  signum (Frac a _) = Frac (signum a) 1
  fromInteger = (% 1)

egyptian :: Frac -> [Frac]
egyptian 0 = []
egyptian x@(Frac n d) = unit : egyptian (x - unit)
  where unit = 1 % ((d + n - 1) `div` n)

main :: IO ()
main = do
  n <- readLn
  let harmonic = scanl1 (+) (map (1 %) [1 ..])
  print (sum [1 % k | k <- [1 .. n]])
  print (takeWhile (< 3) harmonic)
  print (egyptian (7 % n), egyptian (6 % 7))
  print (compare (2 % 3) (3 % (-4)), (2 % 3) ^ 5)
