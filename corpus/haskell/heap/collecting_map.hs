-- expect: reject: a list grows at run time
-- Results of a number of actions that is read.
main = do
  n <- readLn
  xs <- mapM (\i -> print i >> return (i*2)) [1..n]
  print (sum xs :: Int)
