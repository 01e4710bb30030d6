-- Which of two equal elements wins, and relations that are not symmetric.
import Data.List
import Data.Ord
data K = K Int Char deriving Show
instance Eq K where K a _ == K b _ = a == b
instance Ord K where compare (K a _) (K b _) = compare a b
ks = [K 2 'a', K 1 'b', K 2 'c', K 1 'd']
main = do
  print (maximum ks, minimum ks, maximumBy compare ks, minimumBy compare ks)
  print (sort ks, sortOn Down ks, nub ks, insert (K 2 'z') (sort ks))
  print (nubBy (<) [3,1,4,1,5], groupBy (<) [1,2,3,2,0,1], deleteBy (<) 2 [1,2,3], intersectBy (<) [1,5] [2], unionBy (<) [2] [1,3])
