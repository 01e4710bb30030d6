-- Bindings that would trap or loop, under lambdas and in comprehensions.
import Control.Monad
main = do
  n <- readLn :: IO Int
  let q = 100 `div` n
      (a,b) = 100 `divMod` n
      Just z = if n > 0 then Just n else Nothing
      spin = length [1..] + n
  forM_ [1..3] $ \i -> when (n /= 0) (print (q+i+a+b+z+spin))
  print [q | i <- [1..3], i < n]
  print [r | i <- [0..3], let r = 6 `div` i, i > 0]
  print (map (\i -> if n == 0 then i else q) [1,2])
  print (maybe 0 (+q) (if n > 0 then Just 1 else Nothing))
  let f k = if k then q else 1
  print (f False, f (n > 0))
  print (n /= 0 && q > 1, n == 0 || z > 1)
  unless (n == 0) $ print q
