-- needs: full-arrays
import Data.Array
import Data.Foldable
import Data.Word

data Cell = Cell Bool Int deriving (Eq, Ord, Show, Ix)

newtype Pin = Pin Word8 deriving (Eq, Ord, Show, Ix)

main :: IO ()
main = do
  n <- readLn
  let a = listArray (-2, 2) [n, 2 * n ..] :: Array Int Int
      grid = array ((0, 'a'), (1, 'c')) [((r, c), r * n + fromEnum c) | c <- "cba", r <- [0, 1]] :: Array (Int, Char) Int
  print (a, Just grid)
  print (bounds a, indices grid, elems grid, assocs (a // [(0, 1), (n - 4, 2), (0, 3)]))
  print (accum (-) a [(1, n), (1, 1)], accumArray max 0 (Pin 1, Pin 3) [(Pin 2, n), (Pin 2, 1)])
  print (ixmap (1, 2) negate a, fmap even a, sum a, product a, length grid, null a, toList a, foldr (-) 0 a)
  print (a == a, a == a // [(0, 0)], compare a (fmap succ a), maximum a, minimum grid, 10 `elem` a)
  print (traverse (\x -> if x > 0 then Just (-x) else Nothing) a, foldl' (-) 0 a, foldMap show a)
  print (listArray (1, 0) [] :: Array Int (), range (Cell False 1, Cell True 2))
  print (index (Cell False 1, Cell True 9) (Cell True n), inRange (Cell False 1, Cell False 9) (Cell True n))
  print (rangeSize ((0, 0, 0), (n, 1, 2) :: (Int, Integer, Word8)), range ((), ()), range (LT, GT), rangeSize (n, 0))
  let names = listArray (False, True) ["no", "yes"] // [(False, "never")]
      steps = array (0, 1) [(1, (+ n)), (0, (* n))] :: Array Int (Int -> Int)
  putStrLn (names ! even n ++ names ! odd n ++ show ((steps ! (n `mod` 2)) 3))
  print (accumArray (\old x -> x : take 0 old) [] (0, 1) [(0 :: Int, 'x')], fmap length names)
  -- An element that is never defined does no harm until it is read.
  print (fmap (+ 1) (listArray (0, 9) [n] // [(1, 2)]) ! (1 :: Int))
