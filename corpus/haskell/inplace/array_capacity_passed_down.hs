-- The capacity reaches `newArray` through a recursion, and two capacities meet after a branch.
import qualified Lozenge.Array as A

retry :: Int -> Int -> IO (A.Array Int)
retry capacity 0 = A.newArray capacity
retry capacity n = print n >> retry capacity (n - 1)

main :: IO ()
main = do
  ns <- map read . words <$> getLine
  array <- if head ns > 2 then retry (2 * 10) (head ns) else A.newArray 3
  print (A.elems (A.freeze (foldl (flip A.push) array ns)))
