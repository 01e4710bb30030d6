{-# LANGUAGE MultiWayIf #-}
-- Multi-way if, nested and with pattern guards, beside if inside do.
grade :: Int -> String
grade score =
  if | score >= 90 -> "A"
     | score >= 70 -> if | score `mod` 10 >= 7 -> "B+"
                         | score `mod` 10 < 3 -> "B-"
                         | otherwise -> "B"
     | Just g <- lookup score [(0, "absent")] -> g
     | score > 50, even score -> "C"
     | otherwise -> "F"

main :: IO ()
main = do
  n <- readLn
  print (map grade [0, n - 21, n - 20, n, n + 3, n + 6, n + 20])
  if n > 50
  then putStrLn "passed"
  else putStrLn "failed"
  if even n then do
    putStr "even, "
    print (n `div` 2)
  else
    putStrLn "odd"
  if | n > 100 -> putStrLn "impossible"
     | otherwise -> do
         putStr "bonus "
         print (1 + if n > 70 then 10 else 0)
