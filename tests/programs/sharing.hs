-- Each line is True. The values are used n times, or 2^60, and none can be evaluated in advance.
import Control.Monad

slow :: Int -> Int
slow n = length (filter even [1 .. 2 * n])

constant :: Int
constant = slow 30000 `div` 30000

doubled :: Int -> Int
doubled 0 = 1
doubled n = let half = doubled (n - 1) in (if even n then half else 0) + half - half `div` 2

main :: IO ()
main = do
  n <- readLn
  let one = slow n `div` n
      other = slow (n + 1) - n
      third = slow (n + 2) - n - 1
      go 0 total = total
      go i total = go (i - 1) (if i < n then total + third else total + 1)
  print (sum [one | _ <- [1 .. n], _ <- [1 .. 2 :: Int]] == 2 * n)
  forM_ [1 .. n] $ \i -> when (i > 1) (print (other == 1))
  print (go n 0 == n)
  print (sum (map (* constant) (replicate n 1)) == n)
  print (doubled (n `div` 33) > 0)
