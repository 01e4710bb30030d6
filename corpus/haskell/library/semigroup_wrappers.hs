-- Data.Semigroup.
import Data.Semigroup

main :: IO ()
main = do
  n <- readLn :: IO Int
  print (Min n <> Min 2, Max n <> Max 2, First n <> First 2, Last n <> Last 2)
  print (getMin (foldMap Min [n .. 9]), getMax (foldMap Max [n .. 0]))
  print (getFirst (First n <> undefined), fmap getLast (foldMap (Just . Last) [1 .. n]))
  print (Min (Arg n 'a') <> Min (Arg 3 'b'), Max (Arg n 'a') <> Max (Arg 3 'b'), Arg n 1 == Arg 3 2)
  print (stimes n "ab", stimes (n - 3) "ab", stimes n (Sum n))
  print (stimes n (Product n), stimes n (Max n))
  print (stimes (n - 3) (Any True), stimes n (All False), appEndo (stimes n (Endo (* 2))) 1)
  print [stimesMonoid k (Sum n) | k <- [0 .. n + 3]]
  print (stimesIdempotent n 'a', stimesIdempotentMonoid (n - 3) LT, mtimesDefault n (Product 2))
  print (appEndo (diff [n]) [1], take 5 (cycle1 [1 .. n]))
  print (unwrapMonoid (WrapMonoid (Sum n) <> mempty <> WrapMonoid 1))
