-- Function and string arguments that change places in a recursion.
go :: Int -> (Int -> Int) -> (Int -> Int) -> Int -> Int
go 0 f g x = f x
go n f g x = go (n-1) g f (f x)
rot 0 a b c = putStrLn (a ++ b ++ c)
rot n a b c = rot (n-1) b c a
main = do
  n <- readLn
  print (go n (+n) (*2) 1)
  let add k = (+k)
  print (go n (add 1) (add n) 0)
  rot n (show n) "b" (show (n+1))
