-- arena: 1M
-- Long runs of changes to each container, whose earlier versions must stay as they were.
import Data.Foldable
import qualified Data.IntMap.Strict as IntMap
import qualified Data.Map as Map
import Data.Sequence (Seq (..), (><), (|>))
import qualified Data.Sequence as Seq
import qualified Data.Set as Set

-- Prints a version now and then, once the last has been made.
versions :: Show c => Int -> (c -> Int -> Int -> c) -> c -> IO ()
versions n change start = mapM_ print (reverse (go 0 1 start))
  where
    go i seed c
      | i == n = [c]
      | otherwise = [c | i `mod` 500 == 499] ++ (go (i + 1) (seed * 48271 `mod` 2147483647) $! change c (seed `mod` 7) (seed `div` 7 `mod` 61 - 20))

main :: IO ()
main = do
  n <- readLn
  versions n (\m how k -> case how of
    0 -> Map.delete (show k) m
    1 -> Map.unionWith (+) m (Map.fromList [(show j, j) | j <- [k .. k + 3]])
    2 -> let (less, more) = Map.split (show k) m in more <> Map.deleteMin less
    _ -> Map.insertWith (-) (show k) how m) Map.empty
  versions n (\m how k -> if how < 3 then IntMap.alter (maybe (Just how) (const Nothing)) k m else IntMap.adjust (+ k) k m) IntMap.empty
  versions n (\s how k -> if how == 0 then Set.filter ((/= k) . snd) s Set.\\ Set.take 5 s else Set.insert (odd how, k) s) Set.empty
  versions n (\xs how k -> case (how, xs) of
    (0, _ :<| rest) -> rest
    (1, _) -> let (front, back) = Seq.splitAt k xs in back >< front
    (2, _) -> Seq.deleteAt k (Seq.adjust negate (k + 1) xs)
    (3, rest :|> _) -> Seq.take 90 (k :<| rest)
    _ -> xs |> k) Seq.empty
  -- A lazy map may be defined by itself.
  let steps = Map.fromList [(k, if k < 2 then 1 else steps Map.! (k - 1) + steps Map.! (k - 2)) | k <- [0 .. 99 :: Int]]
  print (steps Map.! 99 :: Integer, sum (toList steps))
