-- A timed traffic light, with the run lengths of its phases.
import Data.List (group)

data Light = Red | RedAmber | Green | Amber deriving (Eq, Show, Enum, Bounded)

next :: (Eq a, Enum a, Bounded a) => a -> a
next x | x == maxBound = minBound
       | otherwise     = succ x

duration :: Light -> Int
duration Red   = 5
duration Green = 4
duration _     = 1

tick :: (Light, Int) -> (Light, Int)
tick (l, 1) = (next l, duration (next l))
tick (l, t) = (l, t - 1)

main :: IO ()
main = do
  seconds <- readLn
  let timeline = map fst . take seconds $ iterate tick (Red, duration Red)
  print (last timeline)
  print [(head g, length g) | g <- group timeline]
