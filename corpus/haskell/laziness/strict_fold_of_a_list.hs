-- expect: trap: division by zero
import Data.List

main :: IO ()
main = do
  n <- readLn
  mapM_ (\d -> print (foldl' (\_ x -> [x]) (filter (\x -> x `div` d > 0) [1 :: Int]) [5])) [n, n - 1]
