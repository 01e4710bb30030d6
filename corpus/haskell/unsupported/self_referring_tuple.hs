-- expect: reject: needed to compute itself
-- The fields of a tuple are strict.
main = do
  let (a,b) = (1, a+1)
  print (a,b :: Int)
