-- expect: trap: division by zero
-- An argument that a recursion passes to itself is evaluated, unless its parameter has a `~`.
lastQuotient :: Int -> Int -> Int
lastQuotient (-2) q = q
lastQuotient n _ = lastQuotient (n - 1) (6 `div` n)

main :: IO ()
main = do
  n <- readLn
  print (lastQuotient (n - 1) 0)
  print (lastQuotient n 0)
