-- The date of Easter by the Gregorian computus, and days between dates.
import Data.Foldable (for_)

data Date = Date { year, month, day :: Int } deriving (Eq, Ord)

instance Show Date where
  show (Date y m d) = show y ++ concatMap (('-' :) . tail . show . (+ 100)) [m, d]

easter :: Int -> Date
easter y = Date y mo (da + 1)
  where
    a = y `mod` 19
    (b, c) = y `divMod` 100
    (d, e) = b `divMod` 4
    g = (b - (b + 8) `div` 25 + 1) `div` 3
    h = (19 * a + b - d - g + 15) `mod` 30
    (i, k) = c `divMod` 4
    l = (32 + 2 * e + 2 * i - h - k) `mod` 7
    m = (a + 11 * h + 22 * l) `div` 451
    (mo, da) = (h + l - 7 * m + 114) `divMod` 31

dayNumber :: Date -> Int
dayNumber (Date y m d)
  | m < 3 = dayNumber (Date (y - 1) (m + 12) d)
  | otherwise = 365 * y + y `div` 4 - y `div` 100 + y `div` 400 + (153 * (m - 3) + 2) `div` 5 + d

main :: IO ()
main = do
  from <- readLn
  to <- readLn
  for_ [from .. to] $ \y ->
    putStrLn (show (easter y) ++ " +" ++ show (dayNumber (easter y) - dayNumber (easter (y - 1))))
  print (minimum [(month e, day e, year e) | e <- easter <$> [from .. to]])
