-- The Foldable methods and their relatives, on lists.
main :: IO ()
main = do
  n <- readLn :: IO Int
  let xs = [k * k - 7 * (k `mod` 2) | k <- [1 .. n]]
      none = drop n xs
  print (foldr (-) 1 xs, foldl (-) 1 xs, foldr1 (-) xs, foldl1 (-) xs)
  print (foldr (-) 1 none, foldl (-) 1 none, foldr (\x rest -> x > 9 || rest) False [n ..])
  print (sum xs, product xs, maximum xs, minimum xs, sum none, product none)
  print (elem 4 xs, elem 5 xs, notElem 4 xs, notElem 4 none)
  print (and (map even xs), or (map odd xs), and (map odd none), or (map odd none))
  print (any (> 9) xs, all (> 0) xs, any (> 9) [n ..], all (< 9) [n ..])
  print (concat [[1 .. k] | k <- [0 .. n]], concatMap show xs, concatMap show none)
  putStrLn (foldMap (\x -> show x ++ ";") xs)
