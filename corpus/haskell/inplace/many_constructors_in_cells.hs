import Lozenge

instance Eq Dia where
  _ == _ = True

instance Ord Dia where
  compare _ _ = EQ

data Path = End | A Dia Path | B Dia Path | C Dia Path | D Dia Path | E Dia Path | F Dia Path | G Dia Path
  | H Dia Int Path
  deriving (Eq, Ord)

path :: Int -> IO Path
path 0 = pure End
path n = do
  d <- newDia
  rest <- path (n `div` 10)
  pure $ case n `mod` 10 of
    1 -> A d rest
    2 -> B d rest
    3 -> C d rest
    4 -> D d rest
    5 -> E d rest
    6 -> F d rest
    7 -> G d rest
    digit -> H d digit rest

main :: IO ()
main = do
  n <- readLn
  mapM_ (\m -> (compare <$> path n <*> path m) >>= print) [n, n + 100, n - 1, n `mod` 100, n + 10]
  mapM_ (\m -> ((==) <$> path n <*> path m) >>= print) [n, n + 10]
