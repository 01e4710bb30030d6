-- Lozenge.List.
import Data.Ord (comparing)
import Lozenge
import Lozenge.List (List (..))
import qualified Lozenge.List as L

main :: IO ()
main = do
  n <- readLn :: IO Int
  let mixed k = L.fromList [i * 7 `mod` 10 | i <- [1 .. k]]
      try f = mixed 0 >>= print . f >> mixed n >>= print . f
  try (L.map even)
  try (L.filter (> 3))
  try (L.partition odd)
  try L.reverse
  mapM_ (try . L.splitAt) [-1, 2, n + 1]
  try (L.span (> 2))
  try L.length
  try (L.inspect max 0)
  try (L.foldl' (\s x -> 10 * s + x) 0)
  try L.sort
  try (L.sortBy (comparing (`div` 4)))
  try (L.sortOn even)
  try (take 3 . L.toList)
  try (\xs -> fmap negate xs <> mempty)
  try sum
  try product
  try (foldr (-) 0)
  L.append <$> mixed 2 <*> mixed n >>= print
  (==) <$> mixed n <*> mixed n >>= print
  (==) <$> mixed n <*> mixed 2 >>= print
  L.merge <$> L.fromList [1, 3 .. n] <*> L.fromList [2 .. n] >>= print
  L.mergeBy (comparing abs) <$> L.fromList [1 .. n] <*> L.fromList [-1, -3] >>= print
  d <- newDia
  L.fromList [0, 2 .. n] >>= print . L.insert d 3
  let nested k | k > 3 = pure Nil
               | otherwise = Cons <$> newDia <*> mixed (k * n `mod` 3) <*> nested (k + 1)
  nested 0 >>= print . L.concat
  nested 0 >>= L.drain L.free
  mixed 3 >>= L.drain print
