-- Leaves loops early through `callCC`.
import Control.Monad
import Control.Monad.Cont

firstFactor :: Int -> Cont r Int
firstFactor n = callCC $ \found -> do
  forM_ (takeWhile (\d -> d * d <= n) [2 ..]) $ \d -> when (n `mod` d == 0) (found d)
  return n

main :: IO ()
main = do
  n <- readLn
  print (runCont (firstFactor n) id)
  flip runContT return $ do
    callCC $ \stop -> forM_ [1 .. 10] $ \i -> do
      when (i * i > n `mod` 50) (stop ())
      lift (print i)
    liftIO (putStrLn "done")
