-- expect: reject: there is no instance
-- A pattern binding is not generalised.
main = do
  let pair x = (x,x)
      sh x = show x ++ "!"
      (a,b) = (id, const)
  print (pair 1, pair 'c', pair "s")
  putStrLn (sh 1 ++ sh True ++ sh (Just ()))
  print (a 1, a True, b 'x' 2)
