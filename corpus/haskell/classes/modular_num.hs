-- A Num instance for arithmetic modulo a prime, used by ordinary generic code.
newtype Mod = Mod Int deriving Eq

modulus :: Int
modulus = 1000000007

instance Show Mod where
  show (Mod a) = show a ++ " (mod p)"

instance Num Mod where
  Mod a + Mod b = Mod ((a + b) `mod` modulus)
  Mod a * Mod b = Mod (a * b `mod` modulus)
  negate (Mod a) = Mod (negate a `mod` modulus)
  fromInteger n = Mod (fromInteger n `mod` modulus)
  abs = id
  signum _ = 1

inverse :: Mod -> Mod
inverse a = a ^ (modulus - 2)

choose :: Int -> Int -> Mod
choose n k = fact n * inverse (fact k * fact (n - k))
  where fact m = product (map fromIntegral [1 .. m])

main :: IO ()
main = do
  x <- fromInteger <$> readLn
  print (x ^ 100 - 1 :: Mod)
  print (x * inverse x == 1)
  print (choose 100 50)
  print (sum [x, -3, 2 * x])
