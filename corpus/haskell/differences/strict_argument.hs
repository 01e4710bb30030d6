-- expect: trap: division by zero
-- An argument is evaluated unless its parameter has a `~`.
first :: Int -> Int -> Int
first a _ = a

main :: IO ()
main = do
  n <- readLn
  print (first 1 (6 `div` 2))
  print (first 1 (6 `div` n))
