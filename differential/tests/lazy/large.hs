-- Sizes at which a definition that needs no heap would take too long.
import Checks
import Data.Foldable
import Data.Function
import Data.List

main :: IO ()
main = table $ map (fmap value)
  [ ("reverse", digest (reverse xs)), ("sort", digest (sort xs))
  , ("sortOn", digest (sortOn (`mod` 10) xs)), ("group", length (group (sort xs)))
  , ("scanr", digest (scanr (+) 0 xs)), ("scanr1", digest (scanr1 (-) xs))
  , ("mapAccumR", digest (snd (mapAccumR (\s x -> (s + x, s)) 0 xs)))
  , ("foldr'", foldr' (-) 0 xs), ("nub", digest (nub (map (`mod` 5) xs)))
  , ("\\\\", digest (xs \\ take 3 xs)), ("union", digest (union [1, 2] (map (`mod` 5) xs)))
  , ("transpose", digest (map sum (transpose [xs, xs]))), ("dropWhileEnd", digest (dropWhileEnd (>= 0) (xs ++ [-1])))
  , ("isSuffixOf", fromEnum (drop 5 xs `isSuffixOf` xs)), ("words", length (words (unwords (map show (take 3000 xs)))))
  , ("fix", fix (\fibs -> 0 : 1 : zipWith (+) fibs (tail fibs)) !! 10000)
  , ("toList", digest (toList deep)), ("foldl", foldl (-) 0 deep), ("show", length (show (leaning (take 2000 xs))))
  ]
  where
    xs = take 10000 (iterate (\x -> (x * 1103515245 + 12345) `mod` 65537) 1) :: [Int]
    deep = leaning xs
    leaning = foldl (\tree x -> Node tree x Leaf) Leaf
    digest = foldl' (\h x -> h * 31 + x) 0
