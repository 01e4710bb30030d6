-- Data.Function, Data.Bool, Data.Tuple, Data.Ord, Data.Eq and Data.Void.
import Data.Bool
import Data.Eq
import Data.Function
import Data.Kind ()
import Data.Ord
import Data.Tuple
import Data.Void

main :: IO ()
main = do
  n <- readLn :: IO Int
  print (n & (+ 1) & negate, ((==) `on` abs) n (-5), ((-) `on` (* 2)) n 1)
  print (fix (\go k -> if k == 0 then 1 else k * go (k - 1)) n, take 3 (fix (n :)))
  print (bool 'a' 'b' (n > 0), bool 1 undefined (n < 0) + n, swap (n, 'a'))
  print (comparing negate n 1, comparing Down n 1, Down n < Down 1, max (Down n) (Down 1))
  print (Just (Down (-n)), getDown (fmap (+ 1) (Down n) + 1), minBound :: Down Bool)
  print (either absurd id (Right n), vacuous Nothing `asTypeOf` Just n)
