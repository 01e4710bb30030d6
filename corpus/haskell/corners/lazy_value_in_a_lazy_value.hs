-- One arm evaluates `inner`, and then passes `outer`, which holds it, to a loop. The other arm must
-- not see that value.
import Control.Monad

collatz :: Int -> Int
collatz 1 = 0
collatz n = 1 + collatz (if even n then n `div` 2 else 3 * n + 1)

main :: IO ()
main = replicateM_ 2 $ do
  n <- readLn
  let inner = collatz n
      outer = collatz (inner + n)
  when (odd n) $ do
    print inner
    forM_ [1 .. n] (\i -> when (i > 2) (print (i + outer)))
  print outer
