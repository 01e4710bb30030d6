-- Lists of a fixed length as the state of a loop: an automaton, Life, registers and a window.
step :: [Bool] -> [Bool]
step row = zipWith3 (\a b c -> a /= (b || c)) (False : row) row (tail row ++ [False])
life :: [[Int]] -> [[Int]]
life g = [[rule (g !! y !! x) (sum [g !! ((y+dy) `mod` 5) !! ((x+dx) `mod` 5) | dy <- [-1..1], dx <- [-1..1]]) | x <- [0..4]] | y <- [0..4]]
  where rule c t = if t == 3 || (c == 1 && t == 4) then 1 else 0
row 0 = [1,0,0,0,0,0]
row n = let r = row (n-1) in zipWith (+) (0:r) r
loop :: Int -> [Int] -> IO ()
loop 0 regs = print regs
loop n regs = loop (n-1) [if i == n `mod` 4 then r + n else r | (i, r) <- zip [0..] regs]
main = do
  n <- readLn :: IO Int
  mapM_ (putStrLn . map (\b -> if b then '#' else '.')) (take n (iterate step (replicate 15 False ++ [True] ++ replicate 15 False)))
  print (iterate life [[0,1,0,0,0],[0,0,1,0,0],[1,1,1,0,0],[0,0,0,0,0],[0,0,0,0,0]] !! n)
  print (row n)
  loop n [0,0,0,0]
  print (foldl (\w x -> take 3 (x:w)) [0,0,0] [1..n])
  print (foldl (\w x -> take 3 (x:w)) [] [1..n])
