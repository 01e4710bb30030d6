-- arena: 4K
placements :: Int -> Int -> [[Int]]
placements _ 0 = [[]]
placements n row = [q : qs | qs <- placements n (row - 1), q <- [1 .. n], safe q qs]
  where
    safe q qs = and [q /= c && abs (q - c) /= d | (d, c) <- zip [1 ..] qs]

main :: IO ()
main = do
  n <- readLn
  print (length (placements n n))
  print (head (placements n n))
