-- Exercism "RNA transcription" and "Hamming": strands checked with Either and Maybe.
toRNA :: String -> Either Char String
toRNA = traverse complement
  where
    complement 'G' = Right 'C'
    complement 'C' = Right 'G'
    complement 'T' = Right 'A'
    complement 'A' = Right 'U'
    complement c = Left c

distance :: String -> String -> Maybe Int
distance [] [] = Just 0
distance (x : xs) (y : ys)
  | x == y = distance xs ys
  | otherwise = succ <$> distance xs ys
distance _ _ = Nothing

main :: IO ()
main = do
  print (toRNA "ACGTGGTCTTAA")
  print (toRNA "ACGTXXXCTTAA")
  print (distance "GGACGGATTCTG" "AGGACGGATTCT")
  print (distance "AATG" "AAA")
