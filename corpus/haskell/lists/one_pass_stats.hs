-- Count, mean, range, majority and longest rise of a series, each in one pass.
import Data.List (foldl', groupBy)
import Data.Function (on)

data Stats = Stats { count, total, low, high :: !Int } deriving Show

summarise :: [Int] -> Stats
summarise = foldl' add (Stats 0 0 maxBound minBound)
  where add (Stats n s l h) x = Stats (n + 1) (s + x) (min l x) (max h x)

majority :: Eq a => [a] -> Maybe a
majority xs = fst (foldl' vote (Nothing, 0 :: Int) xs) >>= confirm
  where
    vote (_, 0) x = (Just x, 1)
    vote (c, k) x = (c, if c == Just x then k + 1 else k - 1)
    confirm c = if 2 * length (filter (== c) xs) > length xs then Just c else Nothing

longestRise :: [Int] -> Int
longestRise [] = 0
longestRise (first : others) = go first 1 1 others
  where
    go _ _ best [] = best
    go prev run best (x : xs)
      | x > prev = go x (run + 1) (max best (run + 1)) xs
      | otherwise = go x 1 best xs

main :: IO ()
main = do
  n <- readLn
  let xs = [i * i * i `mod` 37 - 10 | i <- [1 .. n]]
  print (summarise xs)
  print (majority (map signum xs), majority xs)
  print (longestRise xs)
  print (map sum (groupBy ((==) `on` (>= 0)) xs))
