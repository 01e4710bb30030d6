-- Exact products of a word and powers of two and ten, for converting floats to decimal and back.
--
-- They take a number of 1,152 bits, which is 36 variables. That is enough for every `Double`.

type Long = Joined (Twice (Twice Word32)) (Twice (Twice (Twice (Twice (Twice Word32)))))

type Twice a = Joined a a

-- The low limbs, and the high ones.
data Joined low high = Joined !low !high

-- Each operation takes a carry in at one end, and gives one out at the other.
class Limbs a where
  noLimbs :: a
  -- By a factor below 2^32. A factor of 0 loads the carry, which may then be any word.
  multiplied :: Word -> Word -> a -> Joined a Word
  -- By `manyFives`.
  divided :: Word -> a -> Joined a Word
  -- Down by one limb.
  shifted :: Word -> a -> Joined a Word

instance Limbs Word32 where
  noLimbs = 0
  multiplied factor carry limb =
    let !total = primConvert limb * factor + carry in Joined (primConvert total) (primShr total 32)
  divided carry limb =
    let !total = primShl carry 32 + primConvert limb
     in Joined (primConvert (total `quot` manyFives)) (total `rem` manyFives)
  shifted carry limb = Joined (primConvert carry) (primConvert limb)

instance (Limbs low, Limbs high) => Limbs (Joined low high) where
  noLimbs = Joined noLimbs noLimbs
  multiplied factor carry (Joined low high) = case multiplied factor carry low of
    Joined low' middle -> case multiplied factor middle high of
      Joined high' out -> Joined (Joined low' high') out
  divided carry (Joined low high) = case divided carry high of
    Joined high' middle -> case divided middle low of
      Joined low' out -> Joined (Joined low' high') out
  shifted carry (Joined low high) = case shifted carry high of
    Joined high' middle -> case shifted middle low of
      Joined low' out -> Joined (Joined low' high') out

-- 5^13, the greatest power of five in a limb.
manyFives :: Word
manyFives = 1220703125

-- A whole part modulo 2^64, and whether anything came after the point.
data Floor = Floor !Word !Bool

-- Of m × 2^twos × 10^tens. It multiplies by a little too much, so as to divide in whole steps.
scaled :: Word -> Int -> Int -> Floor
scaled m twos tens = up (tens + 13 * divisions) (twos + tens + 32 * shifts) (times 0 m noLimbs)
  where
    !divisions = max 0 (12 - tens) `quot` 13
    !shifts = max 0 (31 - twos - tens) `quot` 32
    times :: Word -> Word -> Long -> Long
    times factor carry n = case multiplied factor carry n of Joined more _ -> more
    up :: Int -> Int -> Long -> Floor
    up fives left !n
      | fives == 0 && left == 0 = down divisions shifts False n
      | otherwise =
          let !some = min 13 fives
              !doublings = if fives > 0 then 0 else min 31 left
           in up (fives - some) (left - doublings) (times (primShl (5 ^ some) doublings) 0 n)
    down :: Int -> Int -> Bool -> Long -> Floor
    down fives limbs !isMore n@(Joined (Joined (Joined low high) _) _)
      | fives > 0 = case divided 0 n of Joined less lost -> down (fives - 1) limbs (isMore || lost /= 0) less
      | limbs > 0 = case shifted 0 n of Joined less lost -> down 0 (limbs - 1) (isMore || lost /= 0) less
      | otherwise = Floor (primShl (primConvert high) 32 + primConvert low) isMore
