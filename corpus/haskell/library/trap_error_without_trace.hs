-- expect: trap
-- A call of `errorWithoutStackTrace`.
main :: IO ()
main = do
  n <- readLn :: IO Int
  mapM_ print [if k > 0 then k else errorWithoutStackTrace "not positive" | k <- [n, 0]]
