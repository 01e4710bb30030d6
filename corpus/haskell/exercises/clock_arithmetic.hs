-- Exercism "Clock": times of day that wrap around midnight.
newtype Clock = Clock { minutes :: Int } deriving (Eq, Ord)

instance Show Clock where
  show (Clock t) = pad h ++ ':' : pad m
    where
      (h, m) = t `quotRem` 60
      pad x | x < 10 = '0' : show x
            | otherwise = show x

fromHourMin :: Int -> Int -> Clock
fromHourMin h m = Clock $ (60 * h + m) `mod` (24 * 60)

addDelta :: Int -> Int -> Clock -> Clock
addDelta h m = fromHourMin h . (+ m) . minutes

main :: IO ()
main = do
  clock <- fromHourMin <$> readLn <*> readLn
  delta <- readLn
  print clock
  print (addDelta 0 delta clock)
  print (take 4 (iterate (addDelta 7 20) clock))
  print (addDelta 48 0 clock == clock)
