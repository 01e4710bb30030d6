-- The wrappers of Data.Monoid, alone and in tuples.
import Data.Monoid
import Data.Ord (comparing)

main :: IO ()
main = do
  n <- readLn :: IO Int
  let xs = [1 .. n]
      big x = if x * x > n then Just x else Nothing
  print (foldMap Sum xs)
  print (getProduct (foldMap Product xs))
  print (foldMap (\x -> (Any (x > 9), All (x > 1))) xs)
  print (getFirst (foldMap (First . big) xs), getLast (foldMap (Last . big) xs))
  print (appEndo (foldMap (\x -> Endo (\a -> 2 * a + x)) [1, 2, 3]) n)
  putStrLn (getDual (Dual "world" <> Dual "hello "))
  print (mconcat [Just (Sum n), Nothing, Just 5])
  print ((comparing length <> compare) "pear" "plum")
  print (mempty :: (String, Ordering, ()))
