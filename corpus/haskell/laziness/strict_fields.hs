-- Data with strict recursive fields may have any size, and a bang keeps a value usable.
{-# LANGUAGE BangPatterns #-}
import Control.Monad (forever)

data Chain = End | Link !Int !Chain

build :: Int -> Chain
build 0 = End
build n = Link n (build (n - 1))

total :: Int -> Chain -> Int
total acc End = acc
total acc (Link x rest) = total (acc + x) rest

count :: Int -> IO ()
count 0 = putStrLn "done"
count n = count (n - 1)

main :: IO ()
main = do
  n <- readLn
  print (total 0 (build n))
  let !evens = filter even [1 .. n]
      !action = count n
      !lazy = 1 : undefined
  print (sum evens, head lazy)
  action
  (forever (print 1) :: IO ()) `seq` putStrLn "not run"
