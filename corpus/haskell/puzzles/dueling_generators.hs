-- Advent of Code: two generators duel, and a judge compares their low bits.
import Data.Bits ((.&.))
import Data.Function (on)

generator :: Int -> Int -> [Int]
generator factor = drop 1 . iterate (\x -> x * factor `rem` 2147483647)

judge :: Int -> [Int] -> [Int] -> Int
judge n as bs = length . filter id . take n $ zipWith ((==) `on` (.&. 0xf)) as bs

multiplesOf :: Int -> [Int] -> [Int]
multiplesOf k = filter ((== 0) . (`mod` k))

main :: IO ()
main = do
  as <- generator 16807 <$> readLn
  bs <- generator 48271 <$> readLn
  n <- readLn
  print (judge n as bs)
  print (judge n (multiplesOf 4 as) (multiplesOf 8 bs))
