-- expect: trap: division by zero
-- The pair is there only once the first element has been tested.
import Data.List

try :: Int -> IO ()
try n = case partition (\x -> 1 `div` x > 0) [n, 2] of (_, _) -> print n

main :: IO ()
main = readLn >>= \n -> try n >> try (n - 1)
