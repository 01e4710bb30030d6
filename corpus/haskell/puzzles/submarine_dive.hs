-- Advent of Code: parse a course of commands and steer a submarine by it.
import Data.Char (digitToInt, isDigit)
import Data.List (foldl')
import Data.Maybe (mapMaybe)

data Command = Forward Int | Down Int | Up Int deriving Show

data Sub = Sub { pos :: !Int, depth :: !Int, aim :: !Int } deriving Show

course :: String
course = "forward 5\ndown 15\nforward 8\nup 3\nsideways 1\ndown 8\nforward 12\n"

parse :: String -> Maybe Command
parse line = case words line of
  ["forward", n] -> Forward <$> int n
  ["down", n]    -> Down <$> int n
  ["up", n]      -> Up <$> int n
  _              -> Nothing
  where
    int s | all isDigit s = Just (foldl' (\a c -> 10 * a + digitToInt c) 0 s)
          | otherwise     = Nothing

steer :: Sub -> Command -> Sub
steer s (Forward n) = s { pos = pos s + n, depth = depth s + aim s * n }
steer s (Down n)    = s { aim = aim s + n }
steer s (Up n)      = s { aim = aim s - n }

main :: IO ()
main = do
  aim0 <- readLn
  let end = foldl' steer (Sub 0 0 aim0) (mapMaybe parse (lines course))
  print end
  print (pos end * depth end)
