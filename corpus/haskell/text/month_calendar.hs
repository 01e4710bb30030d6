-- Print one month as a wall calendar.
chunksOf :: Int -> [a] -> [[a]]
chunksOf _ [] = []
chunksOf n xs = take n xs : chunksOf n (drop n xs)

weekday :: Int -> Int -> Int -> Int
weekday y0 m d = (y + y `div` 4 - y `div` 100 + y `div` 400 + offsets !! (m - 1) + d) `mod` 7
  where
    y = if m < 3 then y0 - 1 else y0
    offsets = [0, 3, 2, 5, 0, 3, 5, 1, 4, 6, 2, 4]

monthLength :: Int -> Int -> Int
monthLength y m = [31, feb, 31, 30, 31, 30, 31, 31, 30, 31, 30, 31] !! (m - 1)
  where feb = 28 + fromEnum (y `mod` 4 == 0 && y `mod` 100 /= 0 || y `mod` 400 == 0)

calendar :: Int -> Int -> [String]
calendar y m = heading : "Su Mo Tu We Th Fr Sa" : map unwords (chunksOf 7 cells)
  where
    heading = "      " ++ words "Jan Feb Mar Apr May Jun Jul Aug Sep Oct Nov Dec" !! (m - 1) ++ " " ++ show y
    cells = replicate (weekday y m 1) "  " ++ map day [1 .. monthLength y m]
    day d = [' ' | d < 10] ++ show d

main :: IO ()
main = calendar <$> readLn <*> readLn >>= mapM_ putStrLn
