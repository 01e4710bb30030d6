-- Legal but rare layout, and special words as names.
f x = case x of
  0 -> a
   where a = 1
  n | n > b -> 2
    | n < 0 -> 3
  _ -> b
  where b = 9
g = [ case y of Just z -> z
                Nothing -> 0
    | y <- [Just 1, Nothing] ]
h = (do 1, let a = 2 in a, if True then do 3 else do 4)
as = 1; hiding = 2; qualified = 3; forall = 4; family = 5; x'y' = 6; _u = 7
main = do
  print (map f [0,1,10,-1], g, h)
  print (as+hiding+qualified+forall+family+x'y'+_u)
  let y = 1
      z =
        2
   in print (y+z)
  print 1
    >> print 2
  case 1 of
   1 -> print 3
  print $ 1 + if False then 1 else 2 * let k = 2 in k
  print ([False ..], ['a'..'c'], succ.succ $ 1, (Just . succ) 1, '\''  : "--" {- {- "-} -} ++ "{-")
