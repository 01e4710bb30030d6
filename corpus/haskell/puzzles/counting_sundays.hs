-- Project Euler 19: how many months began on a Sunday.
data Month = Jan | Feb | Mar | Apr | May | Jun | Jul | Aug | Sep | Oct | Nov | Dec
  deriving (Eq, Enum, Show)

leap :: Int -> Bool
leap y = y `mod` 4 == 0 && (y `mod` 100 /= 0 || y `mod` 400 == 0)

days :: Int -> Month -> Int
days y Feb = if leap y then 29 else 28
days _ m
  | m `elem` [Apr, Jun, Sep, Nov] = 30
  | otherwise = 31

main :: IO ()
main = do
  from <- readLn
  to <- readLn
  let months = [(y, m) | y <- [1900 .. to], m <- [Jan ..]]
      firsts = scanl (\d (y, m) -> (d + days y m) `mod` 7) 1 months
      sundays = [ym | (ym, 0) <- zip months firsts, fst ym >= from]
  print (length sundays)
  print (take 3 sundays)
