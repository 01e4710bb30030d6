-- expect: trap: error: negative
pick :: Int -> Int -> Int
pick n
  | n < 0 = error "negative"
  | n == 0 = id
  | otherwise = pick (n - 2)

main :: IO ()
main = do
  n <- readLn
  pick (n + 4) `seq` putStrLn "even"
  pick (n + 5) `seq` putStrLn "never"
