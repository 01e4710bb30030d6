-- needs: floats
-- Matches on constants, with and without holes among their keys.
import Data.Int

data Colour = Red | Green | Blue | Cyan | Black deriving (Enum, Show)

days :: Int -> Int
days month = case month of { 1 -> 31; 2 -> 28; 3 -> 31; 4 -> 30; 5 -> 31; 6 -> 30; 7 -> 31; 9 -> 30; _ -> 0 }

gain :: Int8 -> (Double, Bool)
gain (-2) = (0.25, False)
gain (-1) = (0.5, True)
gain 0 = (-0.0, True)
gain 1 = (2, False)
gain n = (fromIntegral n, False)

act :: Char -> Int -> Int
act c n = case c of { 'a' -> n + 1; 'b' -> n * 2; 'c' -> n - 3; 'e' -> negate n; _ -> n }

weight :: Colour -> Int
weight colour = case colour of { Red -> 5; Green -> 9; Blue -> 2; Cyan -> 11; Black -> 0 }

main :: IO ()
main = do
  n <- readLn
  print (map days [negate n .. 10], map gain [fromIntegral (-3 * n) .. 2], map (weight . toEnum) [n - 1 .. 4])
  print (foldr act n (take (9 * n) (cycle "abcde")))
