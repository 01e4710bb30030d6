-- Advent of Code: fuel for each module, and fuel for the fuel.
import System.IO

fuel :: Int -> Int
fuel = subtract 2 . (`div` 3)

totalFuel :: Int -> Int
totalFuel = sum . takeWhile (> 0) . tail . iterate fuel

foldInput :: (a -> Int -> a) -> a -> IO a
foldInput f acc = isEOF >>= \eof ->
  if eof then pure acc else readLn >>= foldInput f . f acc

main :: IO ()
main = do
  (p1, p2) <- foldInput (\(a, b) m -> (a + fuel m, b + totalFuel m)) (0, 0)
  print p1
  print p2
