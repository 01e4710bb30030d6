-- Lozenge.Array.
import Lozenge.Array

main :: IO ()
main = do
  n <- readLn
  blank <- newArray 4
  let (none, a) = size blank
      (two, b) = size (push (n + 1) (push n a))
      (x, c) = get 1 b
  print (none, two, x, elems (freeze c))
  flags <- filledArray 5 False
  print (elems (freeze (modify 0 not (set n True flags))))
  squares <- listArray 10 [i * i | i <- [0 .. n]]
  let table = freeze (swap 1 1 (swap 0 n squares)) :: Table Int
  print (tableSize table, table ! 0 + table ! 2, elems table)
  nothing <- freeze <$> (listArray 2 (drop n "ab") :: IO (Array Char))
  print (tableSize nothing, elems nothing)
  short <- getLineUpTo 8
  long <- getLineUpTo 20000
  putStrLn (long ++ short)
