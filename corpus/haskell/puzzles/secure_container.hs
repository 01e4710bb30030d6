-- Advent of Code: count passwords with non-decreasing digits and a repeated pair.
import Data.List (group)

ascending :: Ord a => [a] -> Bool
ascending xs = and (zipWith (<=) xs (tail xs))

runs :: String -> [Int]
runs = map length . group

part1, part2 :: String -> Bool
part1 s = ascending s && any (>= 2) (runs s)
part2 s = ascending s && 2 `elem` runs s

count :: (a -> Bool) -> [a] -> Int
count p = length . filter p

main :: IO ()
main = do
  lo <- readLn
  hi <- readLn
  let range = map show [lo .. hi :: Int]
  mapM_ (\p -> print (count p range)) [part1, part2]
