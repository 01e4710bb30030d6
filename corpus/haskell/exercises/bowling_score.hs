-- Exercism "Bowling": score a game by looking ahead at the next rolls.
frames :: [Int] -> [Int]
frames (10 : rest@(a : b : _)) = 10 + a + b : frames rest
frames (a : b : rest@(c : _))
  | a + b == 10 = 10 + c : frames rest
frames (a : b : rest) = a + b : frames rest
frames _ = []

score :: [Int] -> Int
score = sum . take 10 . frames

main :: IO ()
main = do
  k <- readLn
  print $ score (replicate 12 10)
  print $ score (take 21 (cycle [k, 10 - k]))
  let game = [10, k, 3, 9, 0, 10, 0, 8, 8, 2, 0, 6, 10, 10, 10, 8, 1]
  print $ scanl1 (+) (take 10 (frames game))
