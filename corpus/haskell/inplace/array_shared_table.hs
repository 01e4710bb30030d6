-- A frozen array is shared by closures, which are called any number of times.
import Lozenge.Array
import qualified Lozenge.List as L

data Stats = Stats {between :: Int -> Int -> Int, at :: Int -> Int}

stats :: Table Int -> Stats
stats prefix = Stats {between = range, at = \i -> range i (i + 1)}
  where range i j = prefix ! j - prefix ! i

main :: IO ()
main = do
  xs <- map read . words <$> getLine
  prefix <- freeze <$> listArray 16 (scanl (+) 0 xs)
  let s = stats prefix
      n = tableSize prefix - 1
  print (map (at s) [0 .. n - 1])
  print (maximum [(between s i j, i, j) | i <- [0 .. n], j <- [i .. n]])
  indices <- L.fromList [0 .. n - 1]
  print (L.sortOn (at s) indices)
  print (elems prefix, sum (elems prefix))
