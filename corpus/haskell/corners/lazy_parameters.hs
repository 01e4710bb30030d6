-- Lazy parameters through ($), partial application and recursion.
myIf :: Bool -> a -> a -> a
myIf c ~a ~b = if c then a else b
ap3 f = f True 1 2
orElse (Just x) ~_ = x
orElse Nothing ~d = d
count n ~d = if n == 0 then 0 else if n < 0 then d else count (n-1) d
g ~(a,b) k = if k then a+b else 0
main = do
  n <- readLn :: IO Int
  print (myIf (n == 0) 0 (1 `div` n))
  print (myIf (n == 0) 0 $ 1 `div` n)
  print (Just n `orElse` error "x")
  print (count (n+5) (1 `div` n))
  print (g undefined (n>0))
  print (ap3 myIf)
  let h = myIf (n == 0) 7
  print (h (1 `div` n))
