-- Functions, strings and lists in a record in Either, out of a branch.
data Cfg = Cfg {name :: String, f :: Int -> Int, xs :: Maybe [Int]}
pick n | n > 3 = Right (Cfg ("big" ++ show n) (*n) (Just [1..n])) | n > 0 = Right (Cfg "s" negate Nothing) | otherwise = Left "neg"
main = do
  n <- readLn
  mapM_ (\k -> either putStrLn (\c -> putStrLn (name c) >> print (map (f c) <$> xs c)) (pick k)) [0..n]
