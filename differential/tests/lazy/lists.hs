-- The functions of one list, on partial and infinite lists.
import Checks
import Data.Either
import Data.Foldable
import Data.List
import Data.Maybe

main :: IO ()
main = table
  [ on1 "head" value head lists, on1 "last" value last finite, on1 "tail" list tail lists
  , on1 "init" list init lists, on1 "null" value null lists, on1 "length" value length finite
  , on1 "uncons" value (fmap fst . uncons) lists, on1 "singleton" list singleton counts
  , on1 "map" list (map negate) lists, on1 "reverse" list reverse finite
  , on1 "filter" list (filter odd) lists, on1 "cycle" list cycle lists
  , on2 "intersperse" list intersperse [u, 0] lists
  , on1 "subsequences" nested subsequences lists
  , on1 "permutations" nested (map (take 5) . permutations) lists
  , on1 "inits" nested inits lists, on1 "tails" nested (map (take 3) . tails) lists
  , on1 "group" nested group lists, on1 "groupBy" nested (groupBy (\_ b -> b /= 2) . take 5) finite
  , on2 "foldl" value (foldl (\_ x -> x)) [u, 0] finite
  , on2 "foldl'" value (foldl' (\_ x -> x)) [u, 0] finite
  , on2 "foldr" value (foldr const) [u, 0] lists, on2 "foldr'" value (foldr' const) [u, 0] finite
  , on1 "foldl1" value (foldl1 (\_ x -> x)) finite, on1 "foldl1'" value (foldl1' (\_ x -> x)) finite
  , on1 "foldr1" value (foldr1 const) lists
  , on1 "sum" value sum finite, on1 "product" value product finite
  , on1 "maximum" value maximum finite, on1 "minimum" value minimum finite
  , on1 "maximumBy" value (maximumBy (\_ _ -> LT)) finite
  , on1 "minimumBy" value (minimumBy (\_ _ -> LT)) finite
  , on1 "any" value (any even) lists, on1 "all" value (all odd) lists
  , on1 "and" value (and . map odd) lists, on1 "or" value (or . map even) lists
  , on2 "scanl" list (scanl (\_ x -> x)) [u, 0] lists, on2 "scanl'" list (scanl' (\_ x -> x)) [u, 0] lists
  , on1 "scanl1" list (scanl1 (\_ x -> x)) lists, on2 "scanr" list (scanr const) [u, 0] lists
  , on1 "scanr1" list (scanr1 const) lists
  , on1 "mapAccumL" (both value list) (mapAccumL (\_ x -> (x, x)) u) finite
  , on1 "mapAccumL, strict" (list . snd) (mapAccumL (\s x -> x `seq` (s + x, s)) 0) lists
  , on1 "mapAccumR" (both value list) (mapAccumR (\_ x -> (x, x)) u) lists
  , on1 "mapAccumR, strict" (both value list) (mapAccumR (\s x -> x `seq` (s + x, s)) 0) finite
  , on1 "iterate" list (iterate (const 1)) counts, on1 "iterate'" list (iterate' (const 1)) counts
  , on1 "iterate' to a failure" list (iterate' (\n -> if n > 1 then u else n + 1)) counts
  , on1 "repeat" list repeat counts, on2 "replicate" list replicate counts counts
  , on1 "unfoldr" list (unfoldr uncons) lists
  , on2 "take" list take counts few, on2 "drop" list drop counts few
  , on2 "splitAt" (both value value) splitAt counts few, on2 "!!" value (!!) lists counts
  , on2 "genericTake" list genericTake big few, on2 "genericDrop" list genericDrop big few
  , on2 "genericSplitAt" (both value value) genericSplitAt big few
  , on2 "genericSplitAt of Int" (both value value) genericSplitAt counts few
  , on2 "genericIndex" value genericIndex few big, on2 "genericReplicate" list genericReplicate big counts
  , on1 "genericLength" value (\xs -> genericLength xs :: Integer) finite
  , on1 "takeWhile" list (takeWhile odd) lists, on1 "dropWhile" list (dropWhile odd) lists
  , on1 "dropWhileEnd" list (dropWhileEnd odd) lists
  , on1 "dropWhileEnd nothing" list (dropWhileEnd (const False)) lists
  , on1 "span" (both list list) (span odd) lists, on1 "break" (both list list) (break odd) lists
  , on1 "partition" (both list list) (partition odd) lists
  , on2 "elem" value elem [u, 2] lists, on2 "notElem" value notElem [u, 2] lists
  , on1 "find" shown (find even) lists, on1 "findIndex" shown (findIndex even) lists
  , on1 "findIndices" list (findIndices even) lists, on2 "elemIndex" value elemIndex [u, 2] lists
  , on2 "elemIndices" list elemIndices [u, 1] finite
  , on1 "lookup" shown (lookup 2 . map (\x -> (x, u :: Int))) lists
  , on1 "nub" list nub lists, on1 "nubBy" list (nubBy (\a _ -> a == 2)) finite
  , on2 "delete" list delete [u, 1] lists, on2 "insert" list insert [u, 2] lists
  , on1 "sort" list sort finite, on1 "sortBy" list (sortBy (\_ _ -> GT)) finite
  , on1 "sortOn" list (sortOn negate) finite
  , on1 "listToMaybe" shown listToMaybe lists
  , on1 "mapMaybe" list (mapMaybe (\x -> if odd x then Just (u :: Int) else Nothing)) lists
  , on1 "catMaybes" list (catMaybes . map Just) lists
  , on1 "partitionEithers" (both list list) (partitionEithers . map side) lists
  , on1 "lefts" list (lefts . map side) lists, on1 "rights" list (rights . map side) lists
  , on1 "unzip" (both list list) (unzip . map (\x -> x `seq` (x, u :: Int))) lists
  , on1 "unzip3" id (\xs -> case unzip3 [x `seq` (u, x, u) | x <- xs] of ~(_, b, _) -> list b) lists
  , on1 "unzip4" id (\xs -> case unzip4 [x `seq` (u, x, u, u) | x <- xs] of ~(_, b, _, _) -> list b) lists
  , on1 "unzip7" value (\xs -> unzip7 [x `seq` (x, u, u, u, u, u, u) | x <- xs] `seq` ()) lists
  , on1 "lines" nested lines texts, on1 "words" nested words texts
  , on1 "unlines" list unlines (map (map show) lists), on1 "unwords" list unwords (map (map show) lists)
  , on1 "concat" list concat tables, on1 "concatMap" list (concatMap (take 1)) tables
  , on2 "intercalate" list intercalate [u, [0]] tables
  , on1 "transpose" nested (map (take 3) . transpose . take 5) tables
  ]
  where
    big = [u, -1, 0, 1, 2 ^ 64 + 1] :: [Integer]
    side x = if odd x then Left x else Right x
    texts = [u, "", 'a' : u, "a\n" ++ u, "a b" ++ u, [u], ['a', '\n', u], " a\n\nb ", cycle "a \n"]
    tables = [u, [], [u], [] : u, [1] : u, [[1], u], [1 : u, [2]], [[1, 2], [], [u, 4, 5]], repeat [1, 2 :: Int]]
