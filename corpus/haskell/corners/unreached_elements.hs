-- List functions stop before an element that would trap.
import Control.Monad
import Data.List
main = do
  n <- readLn :: IO Int
  replicateM_ n (print (1 `div` n))
  print (take n [1 `div` n ..])
  print (take 1 (iterate (`div` n) 5))
  print (zip [] [1 `div` n] :: [(Int,Int)])
  print (take 2 (scanl div 5 [1,n]))
  print (take 1 (unfoldr (\k -> Just (k, k+1)) n))
  print (compare n 1 <> compare (1 `div` n) 2)
  print (takeWhile (< 4000000000000000000) (iterate (*2) (1::Integer)) !! 3)
