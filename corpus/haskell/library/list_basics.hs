-- Taking lists apart, at every length from empty up.
main :: IO ()
main = do
  n <- readLn :: IO Int
  let xs = map (* 3) [1 .. n]
  print (head xs, last xs, tail xs, init xs, xs !! 2, tail (take 1 xs), init (take 1 xs))
  mapM_ (\k -> print (take k xs, drop k xs, splitAt k xs, replicate k 'x')) [-1 .. n + 1]
  mapM_ (\k -> print (takeWhile (< k) xs, dropWhile (< k) xs)) [0, 7, 20]
  mapM_ (\k -> print (span (< k) xs, break (> k) xs)) [0, 7, 20]
  mapM_ (\k -> print (reverse (take k xs), null (take k xs), length (take k xs))) [0 .. n]
  print (filter even xs, filter (< 0) xs, xs ++ [] ++ xs, drop n xs ++ xs)
  print (lookup 6 (zip xs "abcd"), lookup n (zip xs "abcd"))
  print (zip (reverse [1 .. 5 * n]) (cycle "ab"))
