-- The latest of a rising run of indices, in four words.
--
-- It is a queue of bits that holds the gaps between the indices in Elias's gamma code: a number's
-- binary digits, after one zero fewer than there are digits. So it reaches back at least 170 places,
-- and further where the indices are far apart.
module Internal.Recent (Recent, Cursor, noneRecent, remember, forgotten, oldest, indexAt, advance) where

-- The latest index that has been dropped, the latest of all, the number of bits, and those bits
-- with the newest last.
data Recent = Recent !Int !Int !Int !Word !Word !Word !Word

-- An index, and the number of bits that come after its gap.
data Cursor = Cursor !Int !Int

noneRecent :: Recent
noneRecent = Recent (-1) (-1) 0 0 0 0 0

-- Every index above this one is remembered.
forgotten :: Recent -> Int
forgotten (Recent dropped _ _ _ _ _ _) = dropped

remember :: Int -> Recent -> Recent
remember index recent@(Recent dropped latest size a b c d)
  | size + width <= 256 = append width
  | otherwise = case oldest recent of
      Cursor first left -> remember index (Recent first latest left a b c d)
  where
    gap = primConvert (index - latest) :: Word
    width = 2 * until (\n -> primShr gap n == 0) (+ 1) 1 - 1
    append = go a b c d
    go w x y z 0 = Recent dropped index (size + width) w x y (primOr z gap)
    go w x y z n = go (carry w x) (carry x y) (carry y z) (primShl z 1) (n - 1 :: Int)
    carry high low = primOr (primShl high 1) (primShr low 63)

oldest :: Recent -> Cursor
oldest recent@(Recent dropped _ size _ _ _ _) = advance recent (Cursor dropped size)

-- After the latest index it is `maxBound`.
indexAt :: Cursor -> Int
indexAt (Cursor index _) = index

advance :: Recent -> Cursor -> Cursor
advance (Recent _ _ _ a b c d) (Cursor index size)
  | size == 0 = Cursor maxBound 0
  | otherwise = zeros 0 size
  where
    zeros n left = if bitAt (left - 1) == 0 then zeros (n + 1) (left - 1) else digits n 1 (left - 1)
    digits 0 gap left = Cursor (index + gap) left
    digits n gap left = digits (n - 1 :: Int) (2 * gap + bitAt (left - 1)) (left - 1)
    bitAt place = primConvert (primAnd 1 (primShr (wordAt place) (primAnd place 63))) :: Int
    wordAt place
      | place < 128 = if place < 64 then d else c
      | otherwise = if place < 192 then b else a
