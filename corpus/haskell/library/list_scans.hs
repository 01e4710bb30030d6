-- Scans, and lists without end.
import Data.List

main :: IO ()
main = do
  n <- readLn :: IO Int
  let scans xs = do
        print (scanl (-) 0 xs, scanl' (-) 0 xs, scanl1 (-) xs)
        print (scanr (-) 0 xs, scanr1 (-) xs)
  mapM_ (\k -> scans [1 .. k]) [0, 1, n]
  print (take n (iterate (* 3) n), take n (iterate' (* 3) n), take n (repeat n))
  print (take 9 (cycle [1 .. n]), take n (scanl (+) 0 [n ..]), iterate (* 2) 1 !! n)
  print (unfoldr (\k -> if k == 0 then Nothing else Just (k `mod` 2, k `div` 2)) (n * 11))
  print (take n (unfoldr (\(a, b) -> Just (a, (b, a + b))) (0, n)))
  print (foldl' (-) 0 [1 .. n], foldl1' (-) [1 .. n])
