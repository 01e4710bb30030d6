-- Simulate a queue at one bank teller, with pseudo-random arrivals.
import Data.List (mapAccumL)

data Visit = Visit { arrived :: Int, served :: Int, left :: Int } deriving Show

randoms :: Int -> [Int]
randoms = map (`div` 65536) . tail . iterate (\s -> (1103515245 * s + 12345) `mod` 2147483648)

pairs :: [a] -> [(a, a)]
pairs (a : b : rest) = (a, b) : pairs rest
pairs _ = []

simulate :: [(Int, Int)] -> ((Int, Int), [Visit])
simulate = mapAccumL customer (0, 0)
  where
    customer (clock, free) (r1, r2) =
      let arrival = clock + 1 + r1 `mod` 6
          begin = max arrival free
          end = begin + 1 + r2 `mod` 7
       in ((arrival, end), Visit arrival begin end)

main :: IO ()
main = do
  seed <- readLn
  n <- readLn
  let ((_, closing), visits) = simulate (take n (pairs (randoms seed)))
  mapM_ print visits
  putStrLn $ "closed at " ++ show closing
  putStrLn $ "total wait " ++ show (sum [served v - arrived v | v <- visits])
