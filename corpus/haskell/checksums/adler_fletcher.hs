-- Adler-32 and Fletcher-16 as two settings of one running double sum.
import Data.Bits (shiftL, (.|.))
import Data.Char (ord)
import Data.Foldable (foldl')
import Numeric (showHex)

data Sums = Sums !Int !Int

doubleSum :: Int -> Int -> Int -> String -> Int
doubleSum modulus width a0 = finish . foldl' add (Sums a0 0)
  where
    add (Sums a b) c = let a' = (a + ord c) `mod` modulus in Sums a' ((b + a') `mod` modulus)
    finish (Sums a b) = b `shiftL` width .|. a

adler32 = doubleSum 65521 16 1
fletcher16 = doubleSum 255 8 0

main = do
  n <- readLn
  let inputs = ["Wikipedia", "abcde", "", take n (cycle ['a' .. 'z'])]
  mapM_ (\s -> putStrLn . showHex (adler32 s) . (' ' :) . showHex (fletcher16 s) $ "") inputs
