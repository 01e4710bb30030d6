-- A length that only `main` knows, in a program that also has a recursion that cannot be unrolled.
import Control.Monad

hanoi :: Int -> Char -> Char -> Char -> [(Char, Char)]
hanoi 0 _ _ _ = []
hanoi n a b c = hanoi (n - 1) a c b ++ [(a, b)] ++ hanoi (n - 1) c b a

readSome :: Int -> IO Int
readSome count = do
  numbers <- replicateM count readLn
  print numbers
  print (reverse numbers, maximum numbers, length numbers)
  return (sum numbers)

main :: IO ()
main = do
  n <- readSome 3
  mapM_ print (zip [1 :: Int ..] (hanoi n 'a' 'b' 'c'))
  print (length (hanoi (n + 1) 'a' 'b' 'c'))
  print (hanoi n 'a' 'b' 'c' == hanoi n 'a' 'b' 'd')
