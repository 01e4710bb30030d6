-- Rule 90. Two arrays change places at each turn of a loop.
import Lozenge.Array

width :: Int
width = 15

step :: Int -> Array Bool -> Array Bool -> (Array Bool, Array Bool)
step i old new
  | i == width = (old, new)
  | otherwise = step (i + 1) old2 (set i (left /= right) new)
  where
    (left, old1) = get ((i - 1) `mod` width) old
    (right, old2) = get ((i + 1) `mod` width) old1

draw :: Int -> Array Bool -> IO (Array Bool)
draw i row
  | i == width = row <$ putChar '\n'
  | otherwise = case get i row of
      (alive, same) -> putChar (if alive then '#' else '.') >> draw (i + 1) same

loop :: Int -> Array Bool -> Array Bool -> IO ()
loop 0 _ _ = return ()
loop n front back = do
  shown <- draw 0 front
  let (old, new) = step 0 shown back
  loop (n - 1) new old

main :: IO ()
main = do
  n <- readLn
  a <- filledArray width False
  b <- filledArray width False
  loop n (set (width `div` 2) True a) b
