-- Right folds that give lists and functions.
main = do
  n <- readLn :: IO Int
  print (foldr (\x acc -> acc ++ [x]) [] [1..n])
  print (foldr (\x k -> k . (+x)) id [1..n] 0)
  print (foldr (\x k acc -> k (acc*2+x)) id [1..n] 0)
  print (foldr (\x acc -> if even x then x : acc else acc) [] [1..n])
