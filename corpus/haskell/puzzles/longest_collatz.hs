-- Project Euler 14: the starting number with the longest Collatz chain.
import Data.List (foldl')

chain :: Int -> [Int]
chain 1 = [1]
chain n
  | even n = n : chain (n `div` 2)
  | odd n  = n : chain (3 * n + 1)

longest :: Int -> (Int, Int)
longest limit = foldl' better (1, 1) [2 .. limit]
  where
    better best@(_, len) n =
      let l = length (chain n)
       in if l > len then (n, l) else best

main :: IO ()
main = do
  limit <- readLn
  let (start, len) = longest limit
  putStrLn ("start " ++ show start ++ ", length " ++ show len)
  print (maximum (chain start))
  print (chain 6)
