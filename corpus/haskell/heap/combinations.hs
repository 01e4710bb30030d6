-- expect: reject: needs a heap: a list
-- Combinations of a range, and bit strings, listed by recursion.
choose :: Int -> [a] -> [[a]]
choose 0 _ = [[]]
choose _ [] = []
choose k (x : xs) = map (x :) (choose (k - 1) xs) ++ choose k xs

bitStrings :: Int -> [String]
bitStrings 0 = [""]
bitStrings n = [b : rest | b <- "01", rest <- bitStrings (n - 1)]

main :: IO ()
main = do
  n <- readLn
  k <- readLn
  mapM_ print (choose k [1 .. n :: Int])
  print (length (filter ((== 12) . sum) (choose k [1 .. 2 * n])))
  putStrLn (unwords (bitStrings k))
