-- Repay a loan month by month in whole cents, rounding interest half to even.
import Data.List (unfoldr)

data Row = Row { month :: Int, interest, principal, remaining :: Integer }

roundDiv :: Integer -> Integer -> Integer
roundDiv n d = case compare (2 * r) d of
    LT -> q
    GT -> q + 1
    EQ -> q + q `mod` 2
  where (q, r) = n `divMod` d

schedule :: Integer -> Integer -> Integer -> [Row]
schedule amount basisPoints payment = unfoldr next (1, amount)
  where
    next (_, 0) = Nothing
    next (m, owed) = Just (Row m i p (owed - p), (m + 1, owed - p))
      where
        i = roundDiv (owed * basisPoints) 120000
        p = min owed (payment - i)

dollars :: Integer -> String
dollars c = '$' : shows (c `div` 100) ('.' : concatMap show [c `div` 10 `mod` 10, c `mod` 10])

main :: IO ()
main = do
  rows <- schedule <$> readLn <*> readLn <*> readLn
  mapM_ (\r -> putStrLn . unwords $ show (month r) : map (dollars . ($ r)) [interest, principal, remaining]) rows
  putStrLn ("interest paid: " ++ dollars (sum (map interest rows)))
