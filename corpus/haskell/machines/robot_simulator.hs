-- A robot on a grid that turns and advances by the letters it reads.
import System.IO (isEOF)

data Bearing = North | East | South | West deriving (Eq, Show, Enum)

data Robot = Robot { bearing :: Bearing, coordinates :: (Integer, Integer) } deriving Show

turn :: Int -> Bearing -> Bearing
turn k = toEnum . (`mod` 4) . (+ k) . fromEnum

move :: Robot -> Char -> Robot
move r@(Robot b (x, y)) c = case c of
  'L' -> r { bearing = turn (-1) b }
  'R' -> r { bearing = turn 1 b }
  'A' -> r { coordinates = ahead }
  _   -> r
  where
    ahead = case b of
      North -> (x, y + 1)
      East  -> (x + 1, y)
      South -> (x, y - 1)
      West  -> (x - 1, y)

foldChars :: (s -> Char -> s) -> s -> IO s
foldChars f s = do
  end <- isEOF
  if end then pure s else foldChars f . f s =<< getChar

main :: IO ()
main = do
  robot <- foldChars move (Robot North (-7, 3))
  print robot
  print (foldl move robot "LAAARALA")
