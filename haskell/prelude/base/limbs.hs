-- Natural numbers of any size, as digits in base 2^32. Only code with an arena runs this.

-- How many digits there are, and those, the lowest first. The last is not zero.
data LimbArray = LimbArray !Int !(Block Word32)

-- A block is written only while the function that makes it runs. These take the `()` that the last
-- write gave, and so come after it.
newLimbs :: Int -> Block Word32
newLimbs n = snd (primNewBlock n 0 ())

readLimb :: Block Word32 -> Int -> () -> Word
readLimb block i after = case primReadBlock block i after of (_, limb) -> primConvert limb

writeLimb :: Block Word32 -> Int -> Word -> () -> ()
writeLimb block i limb after = fst (primWriteBlock block i (primConvert limb) after)

-- Zero past the end.
limbAt :: LimbArray -> Int -> Word
limbAt (LimbArray n block) i = if i < n then readLimb block i () else 0

-- The first so many digits, without the zeros at the top.
trimmed :: Int -> Block Word32 -> () -> LimbArray
trimmed n !block !after
  | n > 0 && readLimb block (n - 1) after == 0 = trimmed (n - 1) block after
  | otherwise = LimbArray n block

-- So many digits. Each is the low half of what the function makes of its position and of the high
-- half before it, which has a sign.
carried :: Int -> (Int -> Int -> Int) -> LimbArray
carried n digit = go 0 0 ()
  where
    !block = newLimbs n
    go !i !carry !after
      | i == n = trimmed n block after
      | otherwise = let !both = digit i carry in go (i + 1) (primShr both 32) (writeLimb block i (primConvert both) after)

digitAt :: LimbArray -> Int -> Int
digitAt a i = primConvert (limbAt a i)

sizeOfLimbs :: LimbArray -> Int
sizeOfLimbs (LimbArray n _) = n

wordLimbs :: Word -> LimbArray
wordLimbs !w = carried 2 (\i _ -> primConvert (primAnd (primShr w (32 * i)) 0xffffffff))

compareLimbs :: LimbArray -> LimbArray -> Ordering
compareLimbs !a !b = go (max (sizeOfLimbs a) (sizeOfLimbs b) - 1)
  where
    go i
      | i < 0 = EQ
      | limbAt a i == limbAt b i = go (i - 1)
      | otherwise = compare (limbAt a i) (limbAt b i)

addLimbs, subtractLimbs, multiplyLimbs :: LimbArray -> LimbArray -> LimbArray
addLimbs !a !b = carried (max (sizeOfLimbs a) (sizeOfLimbs b) + 1) (\i carry -> digitAt a i + digitAt b i + carry)
-- The first is not the smaller.
subtractLimbs !a !b = carried (sizeOfLimbs a) (\i carry -> digitAt a i - digitAt b i + carry)
-- Karatsuba's method makes three products of halves where the method of school makes four.
multiplyLimbs a@(LimbArray m _) b@(LimbArray n _)
  | m < n = multiplyLimbs b a
  | n < 48 = longMultiplication a b
  | n <= half = joinLimbs (multiplyLimbs aHigh b) half (multiplyLimbs aLow b)
  | otherwise =
      let !bHigh = dropLimbs half b
          !bLow = takeLimbs half b
          !high = multiplyLimbs aHigh bHigh
          !low = multiplyLimbs aLow bLow
          !crossed = multiplyLimbs (addLimbs aHigh aLow) (addLimbs bHigh bLow)
       in joinLimbs (joinLimbs high half (subtractLimbs crossed (addLimbs high low))) half low
  where
    half = primShr (m + 1) 1
    aHigh = dropLimbs half a
    aLow = takeLimbs half a

-- The lowest so many digits, and the others.
takeLimbs, dropLimbs :: Int -> LimbArray -> LimbArray
takeLimbs !k (LimbArray n block) = trimmed (min k n) block ()
dropLimbs !k !a = carried (max 0 (sizeOfLimbs a - k)) (\i _ -> digitAt a (i + k))

-- The first, moved up by so many digits, plus the second.
joinLimbs :: LimbArray -> Int -> LimbArray -> LimbArray
joinLimbs !high !k !low = carried (max (sizeOfLimbs high + k) (sizeOfLimbs low) + 1) digit
  where
    digit i carry = digitAt low i + (if i < k then 0 else digitAt high (i - k)) + carry

longMultiplication :: LimbArray -> LimbArray -> LimbArray
longMultiplication (LimbArray m xs) b@(LimbArray n _) = rows 0 ()
  where
    !block = newLimbs (m + n + 1)
    rows !j !after
      | j >= n = trimmed (m + n) block after
      | otherwise = rows (j + 2) (twoRows j (limbAt b j) (limbAt b (j + 1)) 0 0 0 0 after)
    -- Each row has its own carry, so that neither waits for the other. The second is a digit behind.
    twoRows !j !y !z !i !previous !carry !other !after
      | i == m, !top <- previous * z + carry + other =
          writeLimb block (m + j + 1) (primShr top 32) (writeLimb block (m + j) top after)
      | otherwise =
          let !x = readLimb xs i ()
              !first = x * y + readLimb block (i + j) after + carry
              !second = previous * z + primAnd first 0xffffffff + other
           in twoRows j y z (i + 1) x (primShr first 32) (primShr second 32) (writeLimb block (i + j) second after)

-- By a number of bits that is not negative.
shiftLimbsUp, shiftLimbsDown :: LimbArray -> Int -> LimbArray
shiftLimbsUp !a !by = carried (sizeOfLimbs a + whole + 1) digit
  where
    !whole = primShr by 5
    digit i carry = if i < whole then 0 else primShl (digitAt a (i - whole)) (primAnd by 31) + carry
shiftLimbsDown !a !by = carried (max 0 (sizeOfLimbs a - whole)) digit
  where
    !whole = primShr by 5
    digit i _ = primConvert (primShr (primShl (limbAt a (i + whole + 1)) 32 + limbAt a (i + whole)) (primAnd by 31))

-- The quotient and the remainder. The divisor is not zero.
divideLimbs :: LimbArray -> LimbArray -> (LimbArray, LimbArray)
divideLimbs !a !b
  | sizeOfLimbs a < sizeOfLimbs b = let !zero = wordLimbs 0 in (zero, a)
  | sizeOfLimbs b == 1 = divideByLimb a (limbAt b 0)
  | min (sizeOfLimbs b) extra < 64 = longDivision a b
  | sizeOfLimbs b > extra + 2 = divideByTop (sizeOfLimbs b - extra - 2) a b
  | otherwise = divideInHalves (primShr extra 1) a b
  where
    extra = sizeOfLimbs a - sizeOfLimbs b

-- These two make a division cost a few multiplications. The first leaves out so many low digits of both
-- numbers. The divisor is then still longer than the quotient, which is at most one too large.
divideByTop, divideInHalves :: Int -> LimbArray -> LimbArray -> (LimbArray, LimbArray)
divideByTop !k !a !b = case divideLimbs (dropLimbs k a) (dropLimbs k b) of
  (q, r) ->
    let !left = joinLimbs r k (takeLimbs k a)
        !owed = multiplyLimbs q (takeLimbs k b)
        !isOver = compareLimbs left owed == LT
        !quotient = if isOver then subtractLimbs q (wordLimbs 1) else q
        !rest = subtractLimbs (if isOver then addLimbs left b else left) owed
     in (quotient, rest)
divideInHalves !k !a !b = case divideLimbs (dropLimbs k a) b of
  (high, r) -> case divideLimbs (joinLimbs r k (takeLimbs k a)) b of
    (low, rest) -> let !q = joinLimbs high k low in (q, rest)

divideByLimb :: LimbArray -> Word -> (LimbArray, LimbArray)
divideByLimb (LimbArray n xs) !d = go (n - 1) 0 ()
  where
    !block = newLimbs n
    go !i !r !after
      | i < 0 = let { !q = trimmed n block after; !rest = wordLimbs r } in (q, rest)
      | otherwise = let !both = primShl r 32 + readLimb xs i () in go (i - 1) (both `rem` d) (writeLimb block i (both `quot` d) after)

-- The divisor has at least two digits.
longDivision :: LimbArray -> LimbArray -> (LimbArray, LimbArray)
longDivision (LimbArray m xs) (LimbArray n ys) = go (m - n) (copy 0 ())
  where
    !rest = newLimbs (m + 1)
    !quotients = newLimbs (m - n + 1)
    !divisor = leadingLimbs ys (n - 1) (min 3 n) ()
    copy !i !after = if i == m then after else copy (i + 1) (writeLimb rest i (readLimb xs i ()) after)
    go !j !after
      | j < 0 = let { !q = trimmed (m - n + 1) quotients after; !r = trimmed n rest after } in (q, r)
      | otherwise =
          -- The ratio is out by under 2^-18. So the guess is never too small, and seldom one too large.
          let !ratio = primFloatDiv (leadingLimbs rest (j + n) (min 3 n + 1) after) divisor
              !guess = min 0xffffffff (primShr (primTruncate (primFloatMul ratio (primToDouble (1024 :: Int))) + 1) 10)
           in if guess == 0 then go (j - 1) after else takeAway j (primConvert guess) 0 0 after
    -- The carry has a sign.
    takeAway :: Int -> Word -> Int -> Int -> () -> (LimbArray, LimbArray)
    takeAway !j !guess !i !carry !after
      | i < n =
          let !taken = guess * readLimb ys i ()
              !both = primConvert (readLimb rest (i + j) after - primAnd taken 0xffffffff) + carry
              !next = primShr both 32 - primConvert (primShr taken 32)
           in takeAway j guess (i + 1) next (writeLimb rest (i + j) (primConvert both) after)
      | primConvert (readLimb rest (n + j) after) + carry == 0 = go (j - 1) (writeLimb quotients j guess after)
      | otherwise = go (j - 1) (writeLimb quotients j (guess - 1) (addBack j 0 0 after))
    addBack !j !i !carry !after
      | i == n = after
      | otherwise =
          let !both = readLimb rest (i + j) after + readLimb ys i () + carry
           in addBack j (i + 1) (primShr both 32) (writeLimb rest (i + j) both after)

-- So many digits, from a position down, as one number.
leadingLimbs :: Block Word32 -> Int -> Int -> () -> Double
leadingLimbs block top count after = go top (primToDouble (0 :: Int))
  where
    go !i !so
      | i == top - count = so
      | otherwise =
          let !digit = primConvert (readLimb block i after) :: Int
           in go (i - 1) (primFloatAdd (primFloatMul so (primToDouble (0x100000000 :: Int))) (primToDouble digit))
