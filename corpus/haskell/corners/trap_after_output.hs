-- expect: trap
-- A binding traps where it is used, after earlier output.
main = do
  n <- readLn :: IO Int
  let q = 1 `div` n
  putStrLn "a"
  putStrLn "b"
  print q
