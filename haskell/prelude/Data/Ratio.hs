module Data.Ratio (Ratio, Rational, (%), numerator, denominator, approxRational) where

-- The simplest fraction that is no further from the first argument than the second.
approxRational :: RealFrac a => a -> a -> Rational
approxRational a within = case (min one other, max one other) of
  (low, high)
    | low == high -> low
    | low > 0 -> simplest low high
    | high < 0 -> negate (simplest (negate high) (negate low))
    | otherwise -> 0
  where
    one = toRational a - toRational within
    other = toRational a + toRational within

-- Follows the continued fractions of two positive bounds until they part. (p, q) is the last
-- convergent, and (p', q') the one before it.
simplest :: Rational -> Rational -> Rational
simplest (lowTop :% lowBottom) (highTop :% highBottom) = go 1 0 0 1 lowTop lowBottom highTop highBottom
  where
    go p q p' q' a b c d
      | a `rem` b == 0 = ending whole
      | whole /= c `quot` d = ending (whole + 1)
      | otherwise = go (whole * p + p') (whole * q + q') p q d (c `rem` d) b (a `rem` b)
      where
        whole = a `quot` b
        ending term = (term * p + p') :% (term * q + q')
