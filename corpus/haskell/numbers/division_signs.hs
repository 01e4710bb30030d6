-- How div, mod, quot and rem treat signs.
import Control.Monad (forM_)

column :: Show a => a -> String
column x = let s = show x in replicate (6 - length s) ' ' ++ s

main :: IO ()
main = do
  a <- readLn :: IO Int
  b <- readLn
  putStrLn "     x     y   div   mod  quot   rem   gcd   lcm"
  forM_ [(x, y) | x <- [a, -a, 0], y <- [b, -b]] $ \(x, y) ->
    putStrLn (concatMap column (x : y : [f x y | f <- [div, mod, quot, rem, gcd, lcm]]))
  print (and [q * y + r == x | x <- [-a .. a], y <- [-b .. b], y /= 0, (q, r) <- [divMod x y, quotRem x y]])
  print (map signum [-a, 0, a], even (-b), odd (-a))
  print (toInteger a ^ 20, (-b) ^ a, 0 ^ 0)
