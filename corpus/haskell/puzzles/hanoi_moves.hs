-- The Towers of Hanoi as a list of moves.
type Peg = Char
type Move = (Peg, Peg)

hanoi :: Int -> Peg -> Peg -> Peg -> [Move]
hanoi 0 _ _ _ = []
hanoi n from to via = hanoi (n - 1) from via to ++ [(from, to)] ++ hanoi (n - 1) via to from

showMove :: Int -> Move -> String
showMove i (a, b) = show i ++ ". " ++ [a] ++ " -> " ++ [b]

main :: IO ()
main = do
  discs <- readLn
  putStr . unlines . zipWith showMove [1 ..] $ hanoi discs 'A' 'C' 'B'
  print (length (hanoi (2 * discs) 'A' 'C' 'B'))
