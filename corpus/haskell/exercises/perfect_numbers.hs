-- Exercism "Perfect numbers": Nicomachus's classification by aliquot sum.
data Classification = Deficient | Perfect | Abundant deriving (Eq, Show, Enum)

classify :: Int -> Maybe Classification
classify n
  | n <= 0 = Nothing
  | otherwise = Just $ case compare aliquot n of
      LT -> Deficient
      EQ -> Perfect
      GT -> Abundant
  where
    small = takeWhile (\d -> d * d <= n) [1 ..]
    aliquot = sum [if d * d == n then d else d + n `div` d | d <- small, n `mod` d == 0] - n

main :: IO ()
main = do
  limit <- readLn
  print (map classify [0, 1, 6, 12])
  print [n | n <- [1 .. limit], classify n == Just Perfect]
  print [(c, length [n | n <- [1 .. 60], Just c' <- [classify n], c == c']) | c <- [Deficient ..]]
