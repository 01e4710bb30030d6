-- Prefixes, sublists and subsequences by recursion on two lists at once.
data Relation = Equal | Sublist | Superlist | Unequal deriving Show

prefix, infixOf, subsequence :: Eq a => [a] -> [a] -> Bool
prefix [] _ = True
prefix _ [] = False
prefix (x : xs) (y : ys) = x == y && prefix xs ys

infixOf xs [] = null xs
infixOf xs ys = prefix xs ys || infixOf xs (tail ys)

subsequence [] _ = True
subsequence _ [] = False
subsequence a@(x : xs) (y : ys) = subsequence (if x == y then xs else a) ys

relate :: Eq a => [a] -> [a] -> Relation
relate a b = case (a `infixOf` b, b `infixOf` a) of
  (True, True) -> Equal
  (True, _) -> Sublist
  (_, True) -> Superlist
  _ -> Unequal

main :: IO ()
main = do
  n <- readLn :: IO Int
  print [relate [2 .. n] ys | ys <- [[1 .. 9], [3], [2, 3, 4], [2, 4 .. 10]]]
  print (subsequence [2, 4 .. 2 * n] [1 ..], subsequence "hsl" "haskell", subsequence "lh" "haskell")
  print (compare [1 .. n] [1, 2, 4], "abc" < "abd", max "pear" "peach")
