-- expect: trap
-- A pattern fails at the end of the list, before anything of the result is printed.
import Lozenge

data List = Nil | Cons Dia !Int !List

sumPairs :: List -> List
sumPairs Nil = Nil
sumPairs (Cons d x (Cons _ y rest)) = Cons d (x + y) (sumPairs rest)

countdown :: Int -> IO List
countdown 0 = return Nil
countdown n = do
  d <- newDia
  Cons d n <$> countdown (n - 1)

dump :: List -> IO ()
dump Nil = putStrLn "end"
dump (Cons _ x xs) = print x >> dump xs

main :: IO ()
main = do
  n <- readLn
  countdown n >>= \xs -> dump $! sumPairs xs
  countdown (n + 1) >>= \xs -> dump $! sumPairs xs
