import Control.Monad
import Control.Monad.ST
import Data.IORef
import Data.STRef

data Node = Node {weight :: IORef Int, partner :: IORef (IORef Int)}

counter :: IO (IO Int)
counter = newIORef 0 >>= \r -> return (atomicModifyIORef r (\n -> (n + 1, n)))

-- Each level has a reference of its own, and changes that of its caller.
nested :: IORef Int -> Int -> IO Int
nested outer 0 = modifyIORef outer (+ 1) >> return 0
nested outer n = do
  own <- newIORef n
  below <- nested own (n - 1)
  mine <- readIORef own
  modifyIORef outer (+ mine)
  return (below + mine)

main :: IO ()
main = do
  n <- readLn
  [a, b] <- mapM newIORef [n, 2]
  next <- counter
  replicateM_ n next >> next >>= print
  nested a n >>= print
  atomicWriteIORef b 9
  node <- Node a <$> newIORef a
  forM_ [1 .. n] $ \i -> do
    readIORef (partner node) >>= \r -> modifyIORef' r (* 2)
    when (i == 3) (writeIORef (partner node) b)
  mapM readIORef [weight node, b] >>= print
  (== b) <$> readIORef (partner node) >>= print
  -- A new reference in each turn, which the next turn reads.
  foldM (\old i -> readIORef old >>= \x -> newIORef (x + i)) a [1 .. n] >>= readIORef >>= print
  action <- newIORef (putStrLn "first")
  when (n > 2) (writeIORef action (print n))
  join (readIORef action)
  text <- newIORef "abc"
  modifyIORef text (drop (n `mod` 3))
  readIORef text >>= putStrLn
  print (runST (newSTRef n >>= \r -> modifySTRef r (+ 1) >> modifySTRef' r (* 2) >> readSTRef r))
  print (runST (do { r <- newSTRef 'a'; s <- newSTRef 'a'; writeSTRef s 'b'; return (r == s, r == r) }))
  stToIO (return "x" <> mempty <> return "y") >>= putStrLn
