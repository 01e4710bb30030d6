-- input: 300000000
-- counted: 5000000
-- small: 100
-- Zips two lists that are each made of pieces, so one of them must be stepped through.
import Common
import Data.List (foldl')

main :: IO ()
main = do
  n <- readLn
  let rising = concatMap (\i -> [1 .. i]) [1 ..]
      repeated = [1 .. 1000] ++ concatMap (\i -> replicate i i) [1000 ..]
  print (foldl' digest 0 (take n (zipWith (*) rising repeated)))
