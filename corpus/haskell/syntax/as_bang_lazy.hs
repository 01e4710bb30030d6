{-# LANGUAGE BangPatterns #-}
-- As-patterns, bang patterns, lazy patterns and pattern bindings.
mean :: [Int] -> Int
mean = go 0 0
  where
    go !s !n [] = s `div` n
    go !s !n (x : xs) = go (s + x) (n + 1) xs

initial :: String -> String
initial "" = "nothing"
initial whole@(c : _) = whole ++ " starts with " ++ [c]

orZero :: Bool -> Maybe Int -> Int
orZero present ~(Just v) = if present then v else 0

cross :: (a -> c) -> (b -> d) -> (a, b) -> (c, d)
cross f g ~(a, b) = (f a, g b)

width, height :: Int
(width, height) = (80, 24)

main :: IO ()
main = do
  n <- readLn
  let !total = mean [1 .. n * width]
      both@(q, r) = total `divMod` height
      first : second : _ = [n, n * n ..]
      Just unused = if n > 0 then Nothing else Just n
  print (total, both, q + r, first, second)
  putStrLn (initial (show total))
  print (orZero False Nothing, orZero True (Just n))
  print (cross succ not (n, True))
  print (n `seq` if n > 0 then 0 else unused)
