-- A doubly recursive producer under take, zip, last and a pattern.
hanoi 0 _ _ _ = []
hanoi n a b c = hanoi (n-1) a c b ++ [(a,b)] ++ hanoi (n-1) c b a
main = do
  n <- readLn :: IO Int
  let h = hanoi n 'a' 'b' 'c'
  print (take 3 h, length h)
  mapM_ print (zip [1..] h)
  case h of (x:y:_) -> print (x,y)
  print (last h, h !! 2)
