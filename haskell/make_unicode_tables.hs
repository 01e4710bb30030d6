-- Writes GHC's Unicode tables: runghc make_unicode_tables.hs > prelude/Internal/Unicode.hs
--
-- Each table is in order, and each entry has the first code point it covers from bit 41 up.
import Data.Bits
import Data.Char
import Data.List

main :: IO ()
main = putStr . intercalate "\n" $
  [ unlines
      [ "-- Unicode as GHC has it. Written by make_unicode_tables.hs: do not edit."
      , "module Internal.Unicode (categoryRuns, upperRuns, lowerRuns, titleRuns) where"
      ]
  , table "categoryRuns" (packCategories 0 (runs (map (fromEnum . generalCategory) ['\0' ..])))
  , table "upperRuns" (packChanges (differences toUpper id))
  , table "lowerRuns" (packChanges (differences toLower id))
  , table "titleRuns" (packChanges (differences toTitle toUpper))
  ]

-- Kinds and their lengths. A kind is a category, or else upper and lower case by turns: 30 if the
-- capitals are at even code points, and 31 if at odd ones.
runs :: [Int] -> [(Int, Int)]
runs = go 0
  where
    go _ [] = []
    go at categories@(first : _) = (kind, size) : go (at + size) (drop size categories)
      where
        same = length (takeWhile (== first) categories)
        byTurns = length (takeWhile id (zipWith (==) categories (iterate (1 -) first)))
        (kind, size)
          | first <= 1 && byTurns > same = (30 + (at + first) `mod` 2, byTurns)
          | otherwise = (first, same)

-- From bit 0, three times a kind in 5 bits and its length in 7. Then the kind of all that is left.
packCategories :: Int -> [(Int, Int)] -> [Int]
packCategories _ [] = []
packCategories start remaining = entry : packCategories (start + sum (map snd used)) later
  where
    short = length (takeWhile ((< 128) . snd) (take 3 remaining))
    (used, later) = splitAt (short + 1) remaining
    entry = shiftL start 41 + shiftL (fst (last used)) 36 + slots
    slots = sum (zipWith slot [0, 12 ..] (init used))
    slot at (kind, size) = shiftL (kind + shiftL size 5) at

differences :: (Char -> Char) -> (Char -> Char) -> [(Int, Int)]
differences f g = [(ord c, ord (f c) - ord (g c)) | c <- ['\x80' ..], f c /= g c]

-- From bit 0, the difference plus 2^17 in 18 bits, the run's length in 22, and a bit that is set
-- if only every other code point in the run changes.
packChanges :: [(Int, Int)] -> [Int]
packChanges [] = []
packChanges changes@((start, by) : _) = entry : packChanges (drop (matching step) changes)
  where
    matching n = length (takeWhile id (zipWith (==) changes [(c, by) | c <- [start, start + n ..]]))
    step = if matching 2 > matching 1 then 2 else 1
    size = (matching step - 1) * step + 1
    entry = shiftL start 41 + shiftL (step - 1) 40 + shiftL size 18 + by + bit 17

table :: String -> [Int] -> String
table name entries =
  unlines ([name ++ " :: [Int]", name ++ " ="] ++ zipWith row ("[" : repeat ",") rows ++ ["  ]"])
  where
    rows = takeWhile (not . null) (map (take 4) (iterate (drop 4) entries))
    row lead numbers = "  " ++ lead ++ " " ++ intercalate ", " (map show numbers)
