-- Rabin-Karp search with a rolling polynomial hash.
import Data.Char (ord)
import Data.List (isPrefixOf)

search :: Int -> String -> String -> [(Int, Bool)]
search q needle haystack =
  [(i, needle `isPrefixOf` drop i haystack) | (i, h) <- zip [0 ..] rolling, h == target]
  where
    m = length needle
    hash = foldl (\h c -> (h * 256 + ord c) `mod` q) 0
    target = hash needle
    top = foldr (\_ p -> p * 256 `mod` q) 1 (tail needle)
    roll h (old, new) = ((h - ord old * top) * 256 + ord new) `mod` q
    rolling = scanl roll (hash (take m haystack)) (zip haystack (drop m haystack))

main :: IO ()
main = do
  q <- readLn
  let text = "abracadabra, said the cobra to the zebra"
  print (search q "bra" text)
  print (search 7 "the" text)
