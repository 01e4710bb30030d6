-- Two lists that recursion makes on the left of (++), side by side.
hanoi 0 _ _ _ = []
hanoi n a b c = hanoi (n-1) a c b ++ [(a,b)] ++ hanoi (n-1) c b a
main = do
  n <- readLn :: IO Int
  print (hanoi n 'a' 'b' 'c' == hanoi n 'a' 'b' 'd')
