-- An action that a loop passes on is chosen without a trap, if it is never run.
loop :: Int -> Int -> IO () -> IO ()
loop n 0 action = if n > 100 then action else putStrLn "not run"
loop n i action = loop n (i - 1) (if 6 `div` (i - 2) > 0 then action else print i)

main :: IO ()
main = do
  n <- readLn
  loop n n (print 0)
  loop 200 (n - 2) (print 0)
