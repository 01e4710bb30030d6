-- The results of a pure State, and the log of a pure Writer, are made as they are used.
import Control.Monad.State
import Control.Monad.Writer
next :: State Int Int
next = state (\s -> (s `mod` 7, s * 31 `mod` 1009))
main = do
  n <- readLn
  print (take n (evalState (sequence (replicate 1000 next)) 1))
  print (runState (replicateM n next) 5)
  print (sum (execWriter (mapM_ (\i -> when (odd i) (tell [i])) [1 .. 20 * n])))
  print (runWriter (execStateT (forM_ [1..n] (\i -> modify (+i) >> get >>= \s -> tell [s])) 0))
