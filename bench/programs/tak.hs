-- input: 36 20 11
-- counted: 27 18 9
-- small: 9 6 3
-- Takeuchi's function: calls, and little else.
tak :: Int -> Int -> Int -> Int
tak x y z
  | y < x = tak (tak (x - 1) y z) (tak (y - 1) z x) (tak (z - 1) x y)
  | otherwise = z

main :: IO ()
main = do
  [x, y, z] <- map read . words <$> getLine
  print (tak x y z)
