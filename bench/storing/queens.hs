-- input: 12
-- small: 6
-- Counts the ways to place n queens, keeping every partial placement in a list of lists.
placements :: Int -> Int -> [[Int]]
placements _ 0 = [[]]
placements n k = [q : qs | qs <- placements n (k - 1), q <- [1 .. n], safe q 1 qs]

safe :: Int -> Int -> [Int] -> Bool
safe _ _ [] = True
safe q distance (c : cs) = q /= c && abs (q - c) /= distance && safe q (distance + 1) cs

main :: IO ()
main = do
  n <- readLn
  print (length (placements n n))
