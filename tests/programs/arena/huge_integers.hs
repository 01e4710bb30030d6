-- arena: 4M
-- Numbers on each side of the lengths at which multiplication and division change their method.
import Data.Bits
import Data.List

-- With about so many digits in base 2^32: all ones, a lone one, a gap of zeros, and no pattern.
shapes :: Int -> [Integer]
shapes n = [bit (32 * n) - 1, bit (32 * n - 32), bit (32 * n - 1) + bit (16 * n) - 1, -(3 ^ (20 * n))]

digest :: [Integer] -> Integer
digest = foldl' (\t x -> (t * 1000003 + x) `mod` 2305843009213693951) 0

main :: IO ()
main = do
  n <- readLn
  let numbers = concatMap shapes [1, 2, 3, 4, 47, 48, 49, 64, 65, 67, 96, 97, 131, n]
      overPairs f = print (digest (concat [f a b | a <- numbers, b <- numbers]))
      parts (q, r) = [q, r]
  overPairs (\a b -> [a + b, a - b, a * b, a .&. b, a .|. b, xor a b, max a b])
  overPairs (\a b -> parts (quotRem a b) ++ [a `rem` b])
  overPairs (\a b -> concat [parts (divMod (a * b + d) b) | d <- [-1, 0, b - 1]])
  print (digest [toInteger (fromEnum c) | a <- numbers ++ [10 ^ k + d | k <- [18, 36, 72, 144], d <- [-1, 0, 1]], c <- show a])
  print (all (\a -> read (show a) == a) numbers)
  let text = show (7 ^ (120 * n) :: Integer)
  print (length text, take 20 text, take 20 (reverse text))
