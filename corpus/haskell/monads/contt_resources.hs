-- Nested acquire-and-release brackets flattened with ContT.
import Control.Monad (ap, liftM, when)

newtype ContT r m a = ContT { runContT :: (a -> m r) -> m r }

instance Functor (ContT r m) where fmap = liftM
instance Applicative (ContT r m) where
  pure x = ContT (\k -> k x)
  (<*>) = ap
instance Monad (ContT r m) where
  ContT c >>= f = ContT (\k -> c (\x -> runContT (f x) k))

io :: IO a -> ContT r IO a
io m = ContT (m >>=)

with :: String -> Int -> (Int -> IO r) -> IO r
with name handle body = do
  putStrLn ("open " ++ name)
  r <- body handle
  putStrLn ("close " ++ name)
  return r

each :: [a] -> ContT () IO a
each xs = ContT (`mapM_` xs)

abort :: ContT () IO ()
abort = ContT (const (putStrLn "aborted"))

main :: IO ()
main = do
  n <- readLn
  flip runContT return $ do
    db <- ContT (with "database" 100)
    i <- each [1 .. n]
    file <- ContT (with ("file " ++ show i) (db + i))
    when (i == 2) abort
    io (print file)
