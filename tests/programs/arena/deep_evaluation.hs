-- arena: 256M
-- Each of these nests as deeply as its list is long, or would be quadratic without storage.
import Data.List (foldl', sort)

main :: IO ()
main = do
  n <- readLn
  print (foldr (+) 0 [1 .. n :: Int])
  print (foldr (\x k total -> k $! total + x) id [1 .. n] 0)
  print (fst (foldl (\(a, b) x -> (b, a + x)) (0, 0) [1 .. n]))
  print (foldl' (\t x -> (t * 31 + x) `mod` 1000003) 0 (reverse [x * x `mod` 7 | x <- [1 .. n]]))
  print (take 3 (drop (n `div` 8) (sort [x * 7919 `mod` 100003 | x <- [1 .. n `div` 4]])))
