-- A motor that ramps to a speed: limits in the reader, energy in the writer.
import Control.Monad.RWS

data Limits = Limits {acceleration :: Int, topSpeed :: Int}

tick :: Int -> RWS Limits (Sum Int) Int Bool
tick wanted = do
  Limits a top <- ask
  speed <- get
  let new = max (speed - a) (min (speed + a) (min top wanted))
  put new
  tell (Sum (new * new))
  return (new == speed)

settle :: Int -> Int -> RWS Limits (Sum Int) Int Int
settle wanted n = do
  steady <- tick wanted
  if steady then return n else settle wanted (n + 1)

main :: IO ()
main = do
  wanted <- readLn
  print (runRWS (settle wanted 0) (Limits 7 100) 0)
  print (evalRWS (settle wanted 0 >> settle 0 0) (Limits 3 50) 10)
  print (execRWS (local (\l -> l {acceleration = 1}) (tick wanted)) (Limits 9 9) 5)
