-- Unary numbers of a size that is read.
data N = Z | S N deriving (Show,Eq,Ord)
toN 0 = Z
toN n = S (toN (n-1))
add Z m = m
add (S n) m = S (add n m)
mul Z _ = Z
mul (S n) m = add m (mul n m)
int Z = 0
int (S n) = 1 + int n
sub n Z = n
sub Z _ = Z
sub (S a) (S b) = sub a b
main = do
  n <- toN <$> (readLn :: IO Int)
  print (int (mul n n), add n n, n < S n, int (sub (mul n n) n))
