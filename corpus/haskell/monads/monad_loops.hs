-- Loop combinators written for any monad, with those of Control.Monad beside them.
import Control.Monad
import System.IO (isEOF)

whileM_ :: Monad m => m Bool -> m a -> m ()
whileM_ cond body = do
  go <- cond
  when go (body >> whileM_ cond body)

loopM :: Monad m => (s -> m (Either s r)) -> s -> m r
loopM f s = f s >>= either (loopM f) return

allM :: Monad m => (a -> m Bool) -> [a] -> m Bool
allM _ [] = return True
allM p (x : xs) = p x >>= \ok -> if ok then allM p xs else return False

int :: IO Int
int = readLn

main :: IO ()
main = do
  n <- int
  foldM_ (\acc i -> do { x <- int; print (i, acc + x); return (acc + x) }) 0 [1 .. n]
  p <- flip loopM 1 $ \acc -> do
    x <- int
    return (if x == 0 then Right acc else Left (acc * x))
  print p
  whileM_ (not <$> isEOF) (print . negate =<< int)
  allM (\k -> (k * k < p) <$ putStr (show k ++ " ")) [1 ..] >>= print
  zipWithM_ (\i c -> putStrLn (replicate i c)) [1 .. n] "abcdef"
