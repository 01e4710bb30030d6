-- An argument that no path needs is not evaluated.
first :: Int -> Int -> Int
first a _ = a

main :: IO ()
main = do
  n <- readLn
  print (first 1 (6 `div` 2))
  print (first 1 (6 `div` n))
