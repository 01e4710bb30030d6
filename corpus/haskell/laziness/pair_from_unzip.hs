-- expect: trap: division by zero
-- The pair is there only once the first element has been tested.
try :: Int -> IO ()
try n = case unzip [(x, x) | x <- [n ..], 1 `div` x > 0] of (_, _) -> print n

main :: IO ()
main = readLn >>= \n -> try n >> try (n - 1)
