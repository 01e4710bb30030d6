-- Tennis scoring in which illegal scores cannot be represented.
import System.IO (isEOF)

data Player = Server | Receiver deriving (Eq, Show)
data Point = Love | Fifteen | Thirty deriving (Eq, Show, Enum)
data Score = Points Point Point | Forty Player Point | Deuce | Advantage Player | Game Player
  deriving Show

score :: Score -> Player -> Score
score (Points Thirty q) Server = Forty Server q
score (Points p Thirty) Receiver = Forty Receiver p
score (Points p q) Server = Points (succ p) q
score (Points p q) Receiver = Points p (succ q)
score (Forty p other) w
  | p == w = Game w
  | other == Thirty = Deuce
  | otherwise = Forty p (succ other)
score Deuce w = Advantage w
score (Advantage p) w = if p == w then Game w else Deuce
score (Game _) w = score (Points Love Love) w

play :: Score -> IO ()
play s = do
  print s
  over <- isEOF
  c <- if over then return '\n' else getChar
  case c of
    'a' -> play (score s Server)
    'b' -> play (score s Receiver)
    _ -> putStrLn "rain stops play"

main :: IO ()
main = play (Points Love Love)
