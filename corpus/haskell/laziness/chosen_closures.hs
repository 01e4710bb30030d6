-- A `let` is computed once, though a closure that is chosen at run time holds it. Computing it at
-- each call would run out of fuel.
import Control.Monad (forM_, when)

costly :: Int -> Int
costly n = sum [i * i `mod` 1001 | i <- [1 .. n]]

search :: Int -> Int -> Maybe (Int -> Int)
search n k
  | k > n = Nothing
  | k * k > n = let own = costly (n + k) in Just (subtract own)
  | otherwise = search n (k + 1)

main :: IO ()
main = do
  n <- readLn
  let total = costly n
      other = costly (n + 2)
      never = 1 `div` (n - n)
      f = if n > 5 then (+ total) else id
      g | n < 0 = (+ never) | costly 3 > n = id | otherwise = \x -> x * other + total
      h = if n > 5 then Just (+ other) else Nothing
      (action, _) = if n > 5 then (when (total < 0) (print 0), 1) else (print never, 2)
  print (sum (map f [1 .. n]))
  print (sum [g x | x <- [1 .. n]])
  print (sum [maybe 0 ($ x) h | x <- [1 .. n]])
  print (sum (map ([id, (+ costly (n + 3)), (+ never)] !! (n `mod` 2 + 1)) [1 .. 3]))
  print (sum (map (if n > 5 then let own = costly (n + 4) in (+ own) else id) [1 .. n]))
  forM_ (search n 0) (\k -> print (sum (map k [1 .. n])))
  forM_ [1 .. n] (const action)
