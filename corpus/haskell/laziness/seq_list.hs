-- expect: trap: division by zero
main :: IO ()
main = do
  n <- readLn
  map (+ 1) [1 .. n] `seq` putStrLn "empty"
  filter (\x -> x `div` n > 0) [1 .. 3 :: Int] `seq` putStrLn "never"
