-- Roll dice with a random seed threaded through the State monad.
import Control.Monad

newtype State s a = State { runState :: s -> (a, s) }

instance Functor (State s) where
  fmap = liftM

instance Applicative (State s) where
  pure a = State (\s -> (a, s))
  (<*>) = ap

instance Monad (State s) where
  m >>= k = State $ \s -> let (a, t) = runState m s in runState (k a) t

die :: State Int Int
die = State $ \s -> let s' = s * 48271 `mod` 2147483647 in (s' `mod` 6 + 1, s')

rollsUntil :: Int -> State Int Int
rollsUntil target
  | target <= 0 = return 0
  | otherwise = do
      d <- die
      (+ 1) <$> rollsUntil (target - d)

main :: IO ()
main = do
  seed <- readLn
  target <- readLn
  let eval m = fst (runState m seed)
  print (eval (liftM3 (,,) die die die))
  print (eval (rollsUntil target))
  print (eval (foldM (\best _ -> max best <$> liftM2 (+) die die) 0 [1 .. 5]))
  print (eval (replicateM 4 die))
