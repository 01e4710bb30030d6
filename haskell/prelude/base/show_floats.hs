-- Floats as text, to the byte as GHC has them.

-- The number 0.DIGITS × 10^point: the digits, how many there are, and `point`.
data Decimal = Decimal !Word !Int !Int

powerOfTen :: Int -> Word
powerOfTen i =
  [ 1, 10, 100, 1000, 10000, 100000, 1000000, 10000000, 100000000, 1000000000, 10000000000
  , 100000000000, 1000000000000, 10000000000000, 100000000000000, 1000000000000000
  , 10000000000000000, 100000000000000000, 1000000000000000000
  ] !! i

-- Of digits × 10^power. Zero has one digit, after the point.
decimal :: Word -> Int -> Decimal
decimal digits power = Decimal digits size (if digits == 0 then 0 else size + power)
  where
    size = until (\n -> digits < powerOfTen n) (+ 1) 1

-- The fewest digits that lie strictly between the midpoints to a finite float's two neighbours, and
-- of those the nearest. It ignores the sign.
shortest :: RealFloat a => a -> Decimal
shortest a = case (decodeFloat a, fst (floatRange a) - floatDigits a) of
  ((0, _), _) -> Decimal 0 1 0
  ((m, e), least) ->
    let !size = primShr (primConvert (abs m)) (max 0 (least - e))
     in between (4 * size) (e > least && size == primShl 1 (floatDigits a - 1)) (max e least - 2)

-- Of m × 2^e, with the upper midpoint 2 above `m`. The flag says that the lower one is only 1 below.
between :: Word -> Bool -> Int -> Decimal
between m isLopsided e = case (scaled (if isLopsided then m - 1 else m - 2) e tens, scaled (m + 2) e tens) of
  (Floor low _, Floor high isMore) -> go low (if isMore then high else high - 1) 0
  where
    -- It makes 2^e from 10 to 100, so that at least one digit goes. 78913 / 2^18 is log10 2.
    !tens = 1 - primShr (e * 78913) 18
    -- The candidates are those above `low`, up to `high`.
    go low high dropped
      | high `quot` 10 > low `quot` 10 = go (low `quot` 10) (high `quot` 10) (dropped + 1)
      | Floor own _ <- scaled m e tens, !unit <- powerOfTen dropped =
          decimal (max (low + 1) (min high ((own + unit `quot` 2) `quot` unit))) (dropped - tens)

-- To at most this many digits, with a half going to the even one.
keeping :: Int -> Decimal -> Decimal
keeping wanted number@(Decimal digits size point)
  | wanted >= size = number
  | wanted < 0 = Decimal 0 1 0
  | otherwise = decimal (if part > half || part == half && odd whole then whole + 1 else whole) (point - wanted)
  where
    unit = powerOfTen (size - wanted)
    (whole, part) = quotRem digits unit
    half = unit `quot` 2

data Notation = Fixed | Scientific | ByMagnitude
  deriving (Eq)

-- How a float is written. It is one producer of characters, whatever the float is.
data Layout = Layout
  { signWidth :: !Int -- 0, or 1 for `-`, or 2 for `(-` and a `)` at the end
  , special :: !Int -- 0, or the length of `NaN` or `Infinity`
  , significant :: !Word
  , lastPlace :: !Int -- The position, among all the digits, of the last of `significant`
  , wholeDigits :: !Int
  , mantissaWidth :: !Int
  , powerShown :: !Int
  , powerWidth :: !Int -- With its `e` and any sign
  }

-- `places` is how many digits follow the point, or -1 for all. With the first flag, the point stays
-- when none does. With the second, a negative number has parentheses.
laidOut :: RealFloat a => Notation -> Int -> Bool -> Bool -> a -> Layout
laidOut notation places keepsPoint hasBrackets a
  | isNaN a = Layout 0 3 0 0 0 3 0 0
  | isInfinite a = Layout sign 8 0 0 0 8 0 0
  | otherwise = case shortest a of
      exact@(Decimal _ _ magnitude) ->
        let !isFixed = notation == Fixed || notation == ByMagnitude && magnitude >= 0 && magnitude <= 7
         in case if places < 0 then exact else keeping (places + if isFixed then magnitude else 1) exact of
              Decimal digits size point ->
                let !before = if isFixed then point else 1
                    !power = if digits == 0 then 0 else point - 1
                    !whole = max 1 before
                    !fraction = if places < 0 then max 1 (size - before) else places
                    !width = whole + if fraction > 0 || keepsPoint && isFixed then 1 + fraction else 0
                 in Layout sign 0 digits (whole - before + size - 1) whole width power
                      (if isFixed then 0 else widthOfPower power)
  where
    !sign = if a < 0 || isNegativeZero a then (if hasBrackets then 2 else 1) else 0
    widthOfPower power =
      (if power < 0 then 2 else 1) + if abs power < 10 then 1 else if abs power < 100 then 2 else 3

characters :: Layout -> String
characters layout = table (characterAt layout) width
  where
    width = mantissaWidth layout + powerWidth layout + if signWidth layout == 2 then 3 else signWidth layout

characterAt :: Layout -> Int -> Char
characterAt Layout {..} position
  | i < 0 = if i == -1 then '-' else '('
  | i == end = ')'
  | special > 0 = "NaNInfinity" !! (if special == 3 then i else i + 3)
  | i == mantissaWidth = 'e'
  | i == wholeDigits = '.'
  | i == mantissaWidth + 1 && powerShown < 0 = '-'
  | place < 0 || place > 18 = '0'
  | otherwise = primConvert (48 + number `quot` powerOfTen place `rem` 10)
  where
    !i = position - signWidth
    !end = mantissaWidth + powerWidth
    !number = if i > mantissaWidth then primConvert (abs powerShown) else significant
    !place = if i > mantissaWidth then end - 1 - i else lastPlace - if i > wholeDigits then i - 1 else i

instance Ieee a => Show a where
  showsPrec !d a rest = characters (laidOut ByMagnitude (-1) False (d > 6) a) ++ rest
  show a = characters (laidOut ByMagnitude (-1) False False a)
