-- Advent of Code: count the trees hit on slopes through a repeating forest.
forest :: [String]
forest =
  [ "..#.#......"
  , "#...#..##.."
  , ".#....#..#."
  , "..#.#...#.#"
  , ".#..###..#."
  , "..#.##....."
  , ".#.#.#....#"
  , ".##.......#"
  , "#.##...#..."
  ]

every :: Int -> [a] -> [a]
every _ [] = []
every n (x : xs) = x : every n (drop (n - 1) xs)

trees :: (Int, Int) -> Int
trees (right, down) =
  length [() | (row, col) <- zip (every down forest) [0, right ..], cycle row !! col == '#']

main :: IO ()
main = do
  r <- readLn
  print (trees (r, 1))
  print (map trees [(1, 1), (r, 1), (5, 1), (7, 1), (1, 2)])
