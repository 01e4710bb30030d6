-- Legal but rare forms of declarations, guards and blocks.
module Main (main,) where
import Data.List (sort,)
f x | x > 0, even x, let y = x*2, y > 4 = y
    | Just z <- lookup x [(1,2)] = z
f _ = -1
(x `op` y) z = x+y+z
(f' <.> g) x = f' (g x)
a --> b = not a || b
x |-- y = x
(p, q) | f 1 > 0 = (1,2) | otherwise = (3,4)
[u,v] = [5,6]
main = do
  print (f 4, f 1, f 0, op 1 2 3, (succ <.> pred) 1, True --> False, 1 |-- 2, p,q,u,v)
  if p == 1
  then print 1
  else print 2
  let {}
  let a = 1; b = 2 in print (a+b)
  print $ case 3 of { ; 1 -> 1 ; ; n | n > 5 -> 2 where {} ; _ -> 3 ; }
  print (let x = 1; y = 2 in x+y, (,,) 1 2 3, (`div` 2) 5, (2 `div`) 1, (subtract 1) 2, - 2 ^ 2, -5 `mod` 3)
  print [x | Just x <- [Just 1, Nothing], let y = x, then' <- [1], True]
  print ((\(-1) -> 'a') (-1), (:[]) 1, (:) 1 [], [] :: [] Int, 0x1F, 0o17, 0XA)
  where
