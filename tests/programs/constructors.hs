-- Recursion under a constructor, in each of its forms, on n elements. Each line is True.
import Lozenge
import Lozenge.List (List (..))
import qualified Lozenge.List as L
import qualified Lozenge.Queue as Q

data Tree = Tip | Bin Dia Tree Int Tree

data Even = Done | Even Dia Int Odd

data Odd = Odd Dia Bool Even

data Rope = End Int | Knot Dia Dia Int Rope

upTo :: Int -> Int -> IO (List Int)
upTo i n
  | i > n = pure Nil
  | otherwise = do
      d <- newDia
      rest <- upTo (i + 1) n
      pure (Cons d i rest)

-- A path that turns left and right, as deep as the list is long.
zigzag :: List Int -> Tree
zigzag Nil = Tip
zigzag (Cons d x xs)
  | odd x = Bin d Tip (negate 1000000000 + x) (zigzag xs)
  | otherwise = Bin d (zigzag xs) (1000000000 - x) Tip

insert :: Dia -> Int -> Tree -> Tree
insert d x Tip = Bin d Tip x Tip
insert d x t@(Bin e l y r)
  | x < y = Bin e (insert d x l) y r
  | x > y = Bin e l y (insert d x r)
  | otherwise = t

straighten :: Tree -> List Int
straighten Tip = Nil
straighten (Bin d Tip _ r) = Cons d 1 (straighten r)
straighten (Bin d l _ _) = Cons d 1 (straighten l)

evens :: List Int -> Even
evens (Cons d x (Cons e y rest)) = Even d x (odds e y rest)
evens _ = Done

odds :: Dia -> Int -> List Int -> Odd
odds d y rest = Odd d (y > 0) (evens rest)

fromEven :: Even -> List Int
fromEven Done = Nil
fromEven (Even d x (Odd e b rest)) = Cons d 1 (Cons e (fromEnum b) (fromEven rest))

deal :: List a -> (List a, List a)
deal Nil = (Nil, Nil)
deal (Cons d x xs) = (Cons d x right, left)
  where
    (left, right) = deal xs

tie :: List Int -> Rope
tie (Cons d x (Cons e y rest)) = Knot d e (x + y) (tie rest)
tie _ = End 0

untie :: Rope -> List Int
untie (End _) = Nil
untie (Knot d e x rest) = Cons d x (Cons e 0 (untie rest))

total :: Int -> List Int -> IO Int
total s Nil = pure s
total s (Cons d x xs) = freeDia d >> total (s + x) xs

main :: IO ()
main = do
  n <- readLn
  let half = n `div` 2
      whole = n * (n + 1) `div` 2
      check wanted change = upTo 1 n >>= change >>= total 0 >>= print . (== wanted)
  check (2 * whole) (pure . L.map (* 2))
  check whole (pure . uncurry L.append . L.splitAt half)
  check whole (pure . uncurry L.merge . L.partition even)
  check whole (pure . uncurry L.append . deal)
  check whole (pure . L.sort . L.reverse)
  check whole (pure . untie . tie)
  check n (pure . fromEven . evens)
  check (whole + n + 1) (\xs -> (\d -> L.insert d (n + 1) xs) <$> newDia)
  check (n + 1) (\xs -> (\d -> straighten (insert d 0 (zigzag xs))) <$> newDia)
  check whole (\xs -> case L.length xs of (size, same) -> pure (L.filter (<= size) same))
  queue <- Q.append <$> Q.fromList [1 .. half] <*> Q.fromList [half + 1 .. n]
  print (sum (Q.toList queue) == whole)
