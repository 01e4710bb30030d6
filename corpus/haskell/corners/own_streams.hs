-- A stream type with no end.
data S a = a :< S a
from n = n :< from (n+1)
smap f (a :< s) = f a :< smap f s
stake 0 _ = []
stake n (a :< s) = a : stake (n-1) s
inter (a :< s) t = a :< inter t s
main = do
  n <- readLn :: IO Int
  print (stake 5 (smap (*2) (from n)))
  print (stake 5 (inter (from 0) (from n)))
