-- Every function of Data.Sequence. A sequence is strict in its length, and lazy in its elements.
import Checks
import Control.Applicative
import Data.Foldable
import Data.Semigroup
import Data.Sequence (Seq (..), ViewL (..), ViewR (..), (<|), (><), (|>))
import qualified Data.Sequence as Q

sequences, short :: [Seq Int]
sequences = Q.fromFunction 41 (\i -> i * 7 `mod` 11) : short
short = [Q.empty, Q.singleton 2, Q.fromList [4, 1, 2, 3, 6]]

elements xs = [show (length xs), show xs]

each name f = on1 name value f sequences
atIndices name f = on2 name value f [-1, 0, 1, 4, 5, 22, 40, 41] sequences

main :: IO ()
main = table
  [ each "show" Just, each "read" (\xs -> read (show xs) `asTypeOf` xs)
  , on2 "compare" value (\xs ys -> (xs == ys, compare xs ys)) sequences sequences
  , on2 "lazy elements" elements id [(u <|), (|> u), Q.update 0 u, Q.adjust u 0, Q.adjust' u 0, fmap u, Q.insertAt 1 u] short
  , each "ends" (\xs -> (0 <| xs, xs |> 0, 1 :<| xs, xs :|> 1, Q.viewl xs, Q.viewr xs, Q.null xs, Q.length xs))
  , each "patterns" (\xs -> case xs of { Empty -> []; a :<| (_ :|> z) -> [a, z]; a :<| _ -> [a] })
  , each "views" (\xs -> (case Q.viewl xs of { a :< _ -> a; EmptyL -> 0 }, case Q.viewr xs of { _ :> z -> z; EmptyR -> 0 }))
  , on2 "><" value (\xs ys -> (xs >< ys, xs <> ys == (xs <|> ys))) sequences sequences
  , on1 "replicate" value (`Q.replicate` 'a') (13 : counts), on1 "iterateN" value (\n -> Q.iterateN n (* 2) 1) counts
  , on1 "replicateA" value (\n -> (Q.replicateA n "ab", Q.replicateM n (Just 1))) counts
  , on1 "unfoldr" value (Q.unfoldr (\n -> if n > 0 then Just (n, n - 1) else Nothing)) counts
  , each "scanl" (\xs -> (Q.scanl (-) 0 xs, Q.scanr (-) 0 xs)), each "scanl1" (Q.scanl1 (-)), each "scanr1" (Q.scanr1 (-))
  , on1 "tails" value (\xs -> (Q.tails xs, Q.inits xs)) short, on2 "chunksOf" value Q.chunksOf [0, 1, 3] sequences
  , each "takeWhile" (\xs -> [f even xs | f <- [Q.takeWhileL, Q.takeWhileR, Q.dropWhileL, Q.dropWhileR, Q.filter]])
  , each "span" (\xs -> [f even xs | f <- [Q.spanl, Q.spanr, Q.breakl, Q.breakr, Q.partition]])
  , each "sort" (\xs -> [f xs | f <- [Q.sort, Q.unstableSort, Q.sortBy (\a b -> compare (odd a) (odd b)), Q.sortOn (`mod` 3)]])
  , atIndices "lookup" (\i xs -> (Q.lookup i xs, xs Q.!? i)), atIndices "index" (flip Q.index)
  , atIndices "adjust" (\i xs -> (Q.adjust negate i xs, Q.adjust' succ i xs, Q.update i 99 xs))
  , atIndices "splitAt" (\i xs -> (Q.take i xs, Q.drop i xs, Q.splitAt i xs))
  , atIndices "insertAt" (\i xs -> (Q.insertAt i 99 xs, Q.deleteAt i xs))
  , each "elemIndex" (\xs -> (Q.elemIndexL 2 xs, Q.elemIndexR 2 xs, Q.elemIndicesL 2 xs, Q.elemIndicesR 2 xs))
  , each "findIndex" (\xs -> (Q.findIndexL odd xs, Q.findIndexR odd xs, Q.findIndicesL odd xs, Q.findIndicesR odd xs))
  , each "with indices" (\xs -> (Q.mapWithIndex (,) xs, Q.foldMapWithIndex replicate xs, Q.traverseWithIndex (\i a -> ([i], a)) xs))
  , each "folds with indices" (\xs -> (Q.foldlWithIndex (\s i a -> i * a - s) 0 xs, Q.foldrWithIndex (\i a s -> i * a - s) 0 xs))
  , each "reverse" (\xs -> (Q.reverse xs, Q.intersperse 0 xs))
  , on2 "zip" value (\xs ys -> (Q.unzip (Q.zip xs ys), Q.zipWith (-) xs ys, Q.zip3 xs ys xs, Q.zipWith3 (,,) ys xs xs)) sequences short
  , each "Foldable" (\xs -> (toList xs, foldMap show xs, foldl (-) 0 xs, foldr (-) 0 xs, sum xs, product xs, elem 3 xs))
  , each "maximum" (\xs -> (maximum xs, minimum xs)), each "traverse" (traverse (\a -> ([a], negate a)))
  , on1 "Monad" value (\xs -> ((,) <$> xs <*> xs, xs >>= \n -> Q.replicate n n, stimes 3 xs, xs >>= \n -> if odd n then pure n else empty)) short
  ]
