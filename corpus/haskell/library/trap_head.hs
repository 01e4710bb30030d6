-- expect: trap
-- The head of an empty list.
main :: IO ()
main = do
  n <- readLn :: IO Int
  mapM_ print [head [n .. k] | k <- [n, 0]]
