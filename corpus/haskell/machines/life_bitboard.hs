-- Conway's Life on an 8 by 8 torus packed into one word.
import Control.Monad (forM_)
import Data.Bits
import Data.List (foldl')
import Data.Word (Word64)

newtype Board = Board Word64 deriving Eq
type Cell = (Int, Int)

index :: Cell -> Int
index (r, c) = 8 * (r `mod` 8) + c `mod` 8

alive :: Board -> Cell -> Bool
alive (Board w) = testBit w . index

fromCells :: [Cell] -> Board
fromCells = Board . foldl' setBit 0 . map index

evolve :: Board -> Board
evolve b = fromCells (filter survives ((,) <$> [0 .. 7] <*> [0 .. 7]))
  where
    survives p = let n = crowd p in n == 3 || n == 2 && alive b p
    crowd (r, c) = length $ filter (alive b)
      [(r + i, c + j) | i <- [-1, 0, 1], j <- [-1, 0, 1], (i, j) /= (0, 0)]

instance Show Board where
  show b = unlines [[if alive b (r, c) then 'O' else '.' | c <- [0 .. 7]] | r <- [0 .. 7]]

main :: IO ()
main = do
  n <- readLn
  let glider = fromCells [(0, 1), (1, 2), (2, 0), (2, 1), (2, 2)]
  forM_ (zip [0 .. n :: Int] (iterate evolve glider)) $ \(i, b) -> do
    putStrLn ("generation " ++ show i)
    print b
