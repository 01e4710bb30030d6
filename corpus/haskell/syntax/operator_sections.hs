-- Left and right sections, backticks, and operators used as functions.
import Data.Function (on, (&))

(//) :: Int -> Int -> (Int, Int)
(//) = divMod

main :: IO ()
main = do
  n <- readLn
  print (map ($ n) [(+ 1), (1 +), (2 ^), (^ 2), (`div` 2), (100 `div`), subtract 3, (3 -), (+ (-3))])
  print ((// 4) n, (50 //) n, (//) n 2)
  print (((,) n) 'a', (,,) 1 n 3, (:) n [], (: []) n, (n :) [0])
  print (filter (`notElem` [2, 3]) [1 .. n])
  print ((n * 2 +) 1, (+ n * 2) 1, (- n))
  print (((+ 1) .) (* 2) n, (. (+ 1)) (* 2) n, ((negate .) . (+)) n 1)
  print (((+) `on` abs) n (-n))
  putStrLn $ n & show & ("<" ++) & (++ ">")
  print $ (`zip` "ab") . (`take` [n ..]) $ 3
