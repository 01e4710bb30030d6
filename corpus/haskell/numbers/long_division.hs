-- Decimal expansions by long division, and the lengths of their periods.
import Data.List (elemIndex, maximumBy)
import Data.Function (on)

decimals :: Int -> Int -> [Int]
decimals 0 _ = []
decimals r d = q : decimals r' d
  where (q, r') = (10 * r) `divMod` d

expand :: Int -> Int -> Int -> String
expand places n d = show (n `div` d) ++ "." ++ (take places (decimals (n `mod` d) d) >>= show)

period :: Int -> Int
period d
  | d `mod` 2 == 0 = period (d `div` 2)
  | d `mod` 5 == 0 = period (d `div` 5)
  | d == 1 = 0
  | otherwise = maybe 0 succ (elemIndex 1 (iterate (\r -> r * 10 `mod` d) (10 `mod` d)))

main :: IO ()
main = do
  n <- readLn
  d <- readLn
  places <- readLn
  putStrLn (expand places n d)
  putStrLn (expand places 1 64)
  print (maximumBy (compare `on` snd) [(k, period k) | k <- [2 .. 100]])
