-- Merge, intersect and subtract infinite ascending lists.
union, common, minus :: Ord a => [a] -> [a] -> [a]
union xs [] = xs
union [] ys = ys
union l@(x : xs) r@(y : ys) = case compare x y of
  LT -> x : union xs r
  EQ -> x : union xs ys
  GT -> y : union l ys

common (x : xs) (y : ys)
  | x < y = common xs (y : ys)
  | x > y = common (x : xs) ys
  | otherwise = x : common xs ys
common _ _ = []

minus (x : xs) (y : ys)
  | x < y = x : minus xs (y : ys)
  | x > y = minus (x : xs) ys
  | otherwise = minus xs ys
minus xs _ = xs

main :: IO ()
main = do
  n <- readLn
  let squares = [k * k | k <- [1 :: Int ..]]
      triangles = scanl1 (+) [1 ..]
  print (take n (squares `union` triangles))
  print (take 3 (squares `common` triangles))
  print ([1 .. n] `minus` ([3, 6 ..] `union` [5, 10 ..]))
