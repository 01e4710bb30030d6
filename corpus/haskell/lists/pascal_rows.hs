-- Pascal's triangle, each row made by a scan, centred on the page.
row :: Integer -> [Integer]
row n = scanl (\c k -> c * (n - k + 1) `div` k) 1 [1 .. n]

centre :: Int -> String -> String
centre w s = replicate ((w - length s) `div` 2) ' ' ++ s

main :: IO ()
main = do
  n <- readLn
  let text = unwords . map show . row
      width = length (text n)
  mapM_ (putStrLn . centre width . text) [0 .. n]
  print (map (sum . row) [0 .. n])
  print (row (n + 1) == zipWith (+) (0 : row n) (row n ++ [0]))
