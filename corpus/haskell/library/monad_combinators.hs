-- The rest of Control.Monad.
import Control.Monad

half :: Int -> Maybe Int
half k = guard (even k) >> return (k `div` 2)

main :: IO ()
main = do
  n <- readLn :: IO Int
  print [((half >=> half) k, (half <=< Just . (+ 1)) k) | k <- [n .. 6]]
  print (join (Just (half n)), join [[1 .. k] | k <- [0 .. n]], join (*) n)
  print (mzero `mplus` half 4, half 6 `mplus` undefined, [n] `mplus` mzero, msum (map half [n ..]))
  print (mfilter odd (Just n), mfilter even (Just n), mfilter odd [1 .. n], msum [[n], [], [1, 2]])
  let m = Just n
  print (liftM negate m, negate <$!> m, Just (+ 1) `ap` m, liftM2 (-) [n, 0] [1, 2])
  print (liftM3 (,,) m m (half n), liftM4 (,,,) m m m m, liftM5 (,,,,) m m m m (half 4))
  print [(a, b) | a <- [1 .. n], b <- [1 .. n], _ <- guard (a < b)]
