-- A log that grows with a recursion.
import Control.Monad.Writer
collatz :: Int -> Writer [String] Int
collatz 1 = tell ["done"] >> return 0
collatz n = do
  tell ["at " ++ show n]
  (+1) <$> collatz (if even n then n `div` 2 else 3*n+1)
main = do
  n <- readLn
  let (k, l) = runWriter (collatz n)
  mapM_ putStrLn l
  print k
