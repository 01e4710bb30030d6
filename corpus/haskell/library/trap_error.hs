-- expect: trap
-- A call of `error`.
main :: IO ()
main = do
  n <- readLn :: IO Int
  mapM_ print [if k > 0 then k else error "not positive" | k <- [n, 0]]
