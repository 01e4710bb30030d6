-- expect: trap
-- A character with a negative code.
import Data.Char

main :: IO ()
main = do
  n <- readLn :: IO Int
  mapM_ print [chr k | k <- [n, -1]]
