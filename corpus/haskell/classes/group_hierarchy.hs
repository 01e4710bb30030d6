-- Semigroup, Monoid and a Group class of our own, on rotations and the symmetries of a square.
class Monoid g => Group g where
  invert :: g -> g
  pow :: g -> Int -> g
  pow g n
    | n < 0 = pow (invert g) (negate n)
    | otherwise = mconcat (replicate n g)

newtype Z12 = Z12 Int deriving (Eq, Show)

instance Semigroup Z12 where Z12 a <> Z12 b = Z12 ((a + b) `mod` 12)
instance Monoid Z12 where mempty = Z12 0
instance Group Z12 where
  invert (Z12 a) = Z12 (negate a `mod` 12)
  pow (Z12 a) n = Z12 (a * n `mod` 12)

data D4 = D4 { turns :: Int, flipped :: Bool } deriving (Eq, Show)

instance Semigroup D4 where
  D4 a f <> D4 b g = D4 ((if f then a - b else a + b) `mod` 4) (f /= g)
instance Monoid D4 where mempty = D4 0 False
instance Group D4 where
  invert d@(D4 a f) = if f then d else D4 ((4 - a) `mod` 4) f

instance (Group a, Group b) => Group (a, b) where
  invert (a, b) = (invert a, invert b)

order :: (Eq g, Group g) => g -> Int
order g = 1 + length (takeWhile (/= mempty) (iterate (<> g) g))

main :: IO ()
main = do
  n <- readLn
  let r = D4 1 False
      s = D4 0 True
  print (map (order . Z12) [0 .. n])
  print (r <> s <> invert r <> invert s)
  print (pow (Z12 4, r) (-n), order (Z12 4, r))
