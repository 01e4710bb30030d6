-- arena: 64K
-- Nothing that could trap or loop is evaluated before it is needed.
import Data.List (partition, unfoldr)

data Pair = Pair Int Int

spin :: Int -> Int
spin n = spin (n + 1)

swapped :: (a, b) -> (b, a)
swapped ~(a, b) = (b, a)

count :: Int -> Int -> Pair
count 0 waste = Pair 0 waste
count n waste = case count (n - 1) (waste `div` 0) of Pair a b -> Pair (a + 1) b

main :: IO ()
main = do
  n <- readLn
  print (length [undefined, spin n, n `div` 0], fst (n, spin 0), const 1 (swapped undefined `seq` ()) :: Int)
  print (case swapped undefined of (_, _) -> n)
  print (case count n (spin n) of Pair a _ -> a)
  print (take 3 (fst (partition even [n ..])), take 2 (snd (span (< 3) (1 : 5 : 6 : undefined))) :: [Int])
  print (foldr (\x rest -> x > n || rest) False [1 ..], zip "ab" (unfoldr (\k -> Just (k, k + n)) 0))
  print (take 2 (words (cycle "to be ")), takeWhile (< 40) (scanl1 (+) (repeat n)))
  mapM_ (\x -> print n >> (if x > 2 * n then print (spin x) else pure ())) [1, 2]
