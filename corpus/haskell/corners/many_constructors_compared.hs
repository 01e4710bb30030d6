data K a = K0 | K1 Int | K2 a | K3 Int a | K4 | K5 Bool Int | K6 Int | K7 | K8 a a | K9 Int deriving (Eq, Ord)

make :: Int -> K Char
make n = case n `div` 2 of
  0 -> K0
  1 -> K1 n
  2 -> K2 c
  3 -> K3 7 c
  4 -> K4
  5 -> K5 (even n) n
  6 -> K6 (-n)
  7 -> K7
  8 -> K8 'x' c
  _ -> K9 0
  where
    c = toEnum (97 + n)

main :: IO ()
main = do
  n <- readLn
  let row f = mapM_ (\i -> putStrLn [f (make i) (make j) | j <- [0 .. n]]) [0 .. n]
  row (\a b -> "<=>" !! fromEnum (compare a b))
  row (\a b -> if a == b then '#' else '.')
