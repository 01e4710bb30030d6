-- expect: trap
-- The successor of the greatest Int.
main :: IO ()
main = do
  n <- readLn :: IO Int
  mapM_ print [succ (maxBound - k) | k <- [n, 0]]
