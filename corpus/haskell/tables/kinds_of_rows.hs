-- needs: floats
-- Tables of floats, of lists, of strings, of records and of sums.
data Op = Halt | Push Int | Jump Bool Int | Say String deriving (Show)

sines :: [Float]
sines = [sin (2 * pi * fromIntegral i / 64) | i <- [0 .. 63 :: Int]]

pascal :: [[Int]]
pascal = take 12 (iterate (\row -> zipWith (+) (0 : row) (row ++ [0])) [1])

program :: [Op]
program = [Push 3, Say "λx", Halt, Jump True (-200), Push 70000, Say "", Jump False 1]

units :: [(String, Maybe Double)]
units = [("m", Just 1), ("inch", Just 0.0254), ("cubit", Nothing), ("none", Just (-0.0)), ("all", Just (1 / 0))]

main :: IO ()
main = do
  n <- readLn
  print (round (sines !! n * 1000) :: Int, pascal !! n, pascal !! (n + 4) !! n)
  mapM_ (print . (program !!)) [n - 5 .. n + 1]
  mapM_ (print . (units !!)) [n - 5 .. n - 1]
  print (squares !! n, lookup "inch" (drop (n - 5) units), [[], [], [], [] :: [Int]] !! (n - 2))
  where
    squares = [i * i | i <- [0 .. 99 :: Integer]]
