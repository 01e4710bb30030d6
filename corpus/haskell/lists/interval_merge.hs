-- Merge overlapping intervals that arrive in order, and list the gaps.
data Interval = Interval { lo :: Int, hi :: Int } deriving Eq

instance Show Interval where
  show (Interval a b) | a == b = show a
                      | otherwise = show a ++ ".." ++ show b

coalesce :: [Interval] -> [Interval]
coalesce (a : b : rest)
  | lo b <= hi a + 1 = coalesce (a { hi = max (hi a) (hi b) } : rest)
  | otherwise = a : coalesce (b : rest)
coalesce short = short

gaps :: [Interval] -> [Interval]
gaps is = zipWith (\a b -> Interval (hi a + 1) (lo b - 1)) is (tail is)

main :: IO ()
main = do
  n <- readLn
  let bookings = [Interval (4 * i) (4 * i + i * i `mod` 7) | i <- [1 .. n]]
  print bookings
  print (coalesce bookings)
  print (gaps (coalesce bookings))
