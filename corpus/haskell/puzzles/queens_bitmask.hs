-- Count the solutions of the N queens problem with bit masks.
import Control.Monad (forM_)
import Data.Bits

queens :: Int -> Int
queens n = place 0 0 0
  where
    full = bit n - 1 :: Int
    place cols left right
      | cols == full = 1
      | otherwise = sum
          [ place (cols .|. q) ((left .|. q) `shiftL` 1) ((right .|. q) `shiftR` 1)
          | i <- [0 .. n - 1]
          , let q = bit i
          , q .&. (cols .|. left .|. right) == 0
          ]

main :: IO ()
main = do
  n <- readLn
  forM_ [1 .. n] $ \k -> putStrLn (show k ++ " queens: " ++ show (queens k))
