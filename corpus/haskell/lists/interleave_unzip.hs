-- Riffle two lists together, deal one into two, and unzip pairs.
import Data.Either (partitionEithers)

interleave :: [a] -> [a] -> [a]
interleave [] ys = ys
interleave (x : xs) ys = x : interleave ys xs

evens, odds :: [a] -> [a]
evens [] = []
evens (x : xs) = x : odds xs
odds [] = []
odds (_ : xs) = evens xs

riffle :: [a] -> [a]
riffle deck = uncurry interleave (splitAt (length deck `div` 2) deck)

main :: IO ()
main = do
  n <- readLn
  print (take n (interleave [0 :: Int ..] [-1, -2 ..]))
  print (evens [1 .. n], odds [1 .. n])
  print (riffle (riffle [1 .. n]))
  print (unzip [k `divMod` 3 | k <- [1 .. n]])
  print (partitionEithers [if even k then Left k else Right (show k) | k <- [1 .. n]])
  print (zip3 [1 .. n] "abc" (cycle [True, False]))
