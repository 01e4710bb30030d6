-- input: 1800
-- counted: 400
-- small: 20
-- Pythagorean triples, by a comprehension three deep.
triples :: Int -> [(Int, Int, Int)]
triples n = [(a, b, c) | c <- [1 .. n], b <- [1 .. c], a <- [1 .. b], a * a + b * b == c * c]

main :: IO ()
main = do
  n <- readLn
  print (sum [a + b + c | (a, b, c) <- triples n])
