-- The standard list functions written again with foldr.
map' f = foldr ((:) . f) []

filter' p = foldr (\x acc -> if p x then x : acc else acc) []

append xs ys = foldr (:) ys xs

takeWhile' p = foldr step []
  where step x rest | p x = x : rest
                    | otherwise = []

any' p = foldr ((||) . p) False

foldlViaFoldr :: (b -> a -> b) -> b -> [a] -> b
foldlViaFoldr f z xs = foldr (\x k acc -> k (f acc x)) id xs z

main :: IO ()
main = do
  n <- readLn :: IO Int
  print (map' (* n) [1 .. n])
  print (filter' odd [1 .. n] `append` [0, 0])
  print (takeWhile' (< n * n) (map' (^ 2) [1 ..]))
  print (any' (> 100) [n ..])
  print (foldlViaFoldr (\a d -> 10 * a + d) 0 [1 .. n])
  print (foldr (-) 0 [1 .. n], foldl (-) 0 [1 .. n])
