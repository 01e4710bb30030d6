-- Project Euler 9 and 39: right triangles with a given perimeter.
triples p =
  [ (a, b, c)
  | a <- [1 .. p `div` 3]
  , b <- [a .. (p - a) `div` 2]
  , let c = p - a - b
  , a ^ 2 + b ^ 2 == c ^ 2
  ]

report t@(a, b, c) = putStrLn (show t ++ " product " ++ show (a * b * c))

main = do
  p <- readLn :: IO Int
  mapM_ report (triples p)
  print (length (triples p))
  print (null (triples (p + 1)))
