-- A list built on the left of (++), reversed, zipped and compared.
digits 0 = []
digits n = digits (n `div` 10) ++ [n `mod` 10]
main = do
  n <- readLn :: IO Int
  print (digits n == reverse (digits n))
  print (zipWith (-) (digits n) (tail (digits n)))
  print (compare (digits n) (digits (n+1)))
