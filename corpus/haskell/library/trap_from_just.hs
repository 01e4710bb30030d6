-- expect: trap
-- The contents of Nothing.
import Data.Maybe

main :: IO ()
main = do
  n <- readLn :: IO Int
  mapM_ print [fromJust (lookup k [(n, 'a')]) | k <- [n, 0]]
