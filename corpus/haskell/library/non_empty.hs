import Data.List.NonEmpty (NonEmpty (..), (<|))
import qualified Data.List.NonEmpty as N
import Data.Semigroup

main :: IO ()
main = do
  n <- readLn :: IO Int
  let xs = n :| [1, n, 4]
  print (N.singleton n, 0 <| xs, N.cons 0 xs, N.uncons xs, N.nonEmpty [n .. 2], N.fromList [1 .. n], N.toList xs)
  print (N.head xs, N.tail xs, N.last xs, N.init xs, N.length xs, N.map show xs, N.reverse xs, N.intersperse 0 xs)
  print (N.scanl (+) 0 xs, N.scanr (+) 0 xs, N.scanl1 (-) xs, N.scanr1 (-) xs, N.inits [1, n], N.tails [1, n])
  print (N.transpose (xs :| [xs]), N.take 2 (N.iterate succ n), N.take 2 (N.repeat n), N.take 6 (N.cycle xs))
  print (N.unfoldr (\i -> (i, if i > 0 then Just (i - 1) else Nothing)) n, N.unfold (\i -> (i, Nothing)) n, N.insert 2 [1, n])
  print (N.drop 1 xs, N.splitAt 1 xs, N.takeWhile odd xs, N.dropWhile odd xs, N.span odd xs, N.break even xs)
  print (N.filter odd xs, N.partition odd xs, N.group "aab", N.groupBy (<) xs, N.groupWith odd xs, N.groupAllWith odd [1 .. n])
  print (N.group1 xs, N.groupBy1 (>) xs, N.groupWith1 odd xs, N.groupAllWith1 even xs, N.isPrefixOf [n] xs, N.nub xs, N.nubBy (<) xs)
  print (xs N.!! 3, N.zipWith (+) xs xs, N.unzip (N.zip xs xs), N.sort xs, N.sortBy (flip compare) xs, N.sortWith negate xs)
  print (N.xor (fmap odd xs), N.some1 (Nothing :: Maybe Int), sconcat (fmap show xs), xs <> xs, xs < 9 :| [], xs == xs)
  print (xs >>= \x -> x :| [-x], pure (+ 1) <*> xs, traverse Just xs, foldr (-) 0 xs, foldl (-) 0 xs, foldl1 (-) xs, foldMap show xs)
