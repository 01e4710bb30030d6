-- expect: trap
-- A use of `undefined`.
main :: IO ()
main = do
  n <- readLn :: IO Int
  mapM_ print [if k > 0 then k else undefined | k <- [n, 0]]
