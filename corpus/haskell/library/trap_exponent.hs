-- expect: trap
-- A negative exponent.
main :: IO ()
main = do
  n <- readLn :: IO Int
  mapM_ print [n ^ k | k <- [n, -n]]
