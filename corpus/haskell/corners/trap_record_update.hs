-- expect: trap
-- Updating a field that the constructor lacks.
data T = A {x :: Int} | B {y :: Int} deriving Show
main = do
  n <- readLn
  let t = if n > 0 then B n else A n
  print t
  print (t {x = 1})
