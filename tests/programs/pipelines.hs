-- Each line is True for an even n that 1000 divides, and runs in constant stack.
import Control.Monad

newtype StateT s m a = StateT {runStateT :: s -> m (a, s)}

instance Monad m => Functor (StateT s m) where
  fmap = liftM

instance Monad m => Applicative (StateT s m) where
  pure a = StateT (\s -> return (a, s))
  (<*>) = ap

instance Monad m => Monad (StateT s m) where
  m >>= k = StateT (\s -> runStateT m s >>= \(a, t) -> runStateT (k a) t)

add :: Monad m => Int -> StateT Int m ()
add n = StateT (\s -> return ((), s + n))

countdown :: Int -> StateT Int IO ()
countdown n = unless (n == 0) (add n >> countdown (n - 1))

main :: IO ()
main = do
  n <- readLn
  let total = n * (n + 1) `div` 2
      grid = [1000 * row + column | row <- [0 .. n `div` 1000 - 1], column <- [1 .. 1000]]
  print (foldl (+) 0 [1 .. n] == total)
  print (sum (map (* 2) [1 .. n]) == 2 * total)
  mapM_ (\i -> when (i == n) (print True)) [1 .. n]
  foldM (\s i -> return (s + i)) 0 [1 .. n] >>= print . (== total)
  print (foldM (\s i -> if i > 0 then Just (s + i) else Nothing) 0 [1 .. n] == Just total)
  print (all (\(i, x) -> x == 2 * i) (zip [1 ..] (filter even [1 .. n])))
  print (all (uncurry (==)) (zip grid (filter (> 0) [0 ..])))
  print ([1 .. n] == grid)
  print (filter even [1 .. n] == [2, 4 .. n])
  print (filter (> n) [1 ..] !! 1 == n + 2)
  runStateT (countdown n) 0 >>= print . (== total) . snd
  runStateT (mapM_ add [1 .. n]) 0 >>= print . (== total) . snd
  runStateT (replicateM_ n (add 1)) 0 >>= print . (== n) . snd
  print (runStateT (replicateM_ n (add 1)) 0 == Just ((), n))
