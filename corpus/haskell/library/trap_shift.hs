-- expect: trap
-- A shift by a negative distance.
import Data.Bits

main :: IO ()
main = do
  n <- readLn :: IO Int
  mapM_ print [shiftL n k | k <- [n, -n]]
