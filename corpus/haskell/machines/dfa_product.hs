-- Deterministic automata as records of functions, and their intersection.
data DFA s a = DFA { start :: s, delta :: s -> a -> s, final :: s -> Bool }

accepts :: DFA s a -> [a] -> Bool
accepts m = final m . foldl (delta m) (start m)

both :: DFA s a -> DFA t a -> DFA (s, t) a
both (DFA s0 f p) (DFA t0 g q) =
  DFA (s0, t0) (\(s, t) a -> (f s a, g t a)) (\(s, t) -> p s && q t)

divisibleBy :: Int -> DFA Int Int
divisibleBy k = DFA 0 (\r b -> (2 * r + b) `mod` k) (== 0)

evenOnes :: DFA Bool Int
evenOnes = DFA { start = True, delta = \s b -> s /= (b == 1), final = id }

binary :: Int -> [Int]
binary 0 = []
binary n = binary (n `div` 2) ++ [n `mod` 2]

main :: IO ()
main = do
  n <- readLn
  print (filter (accepts (divisibleBy 3) . binary) [1 .. n])
  print (filter (accepts (divisibleBy 3 `both` evenOnes) . binary) [1 .. n])
