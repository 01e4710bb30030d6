-- Boxed arrays whose elements depend on one another. Where a definition `a = listArray b es` or
-- `a = array b pairs` mentions `a`, the checker calls one of these with `\a -> (b, es)`.
--
-- Compiled code computes the elements in the order of the list. One that is needed before its turn
-- is computed then, if it stands at its own offset in the list and can be reached alone.
module Internal.Knot where

import Internal.Array
import Internal.Cells
import Internal.Index
import Internal.Mutable

data Recipe i x = Recipe ~(i, i) ~[x]

recipe :: (i, i) -> [x] -> Recipe i x
recipe ~b ~xs = Recipe b xs

listArrayKnot :: (IArray a e, Ix i) => (a i e -> Recipe i e) -> a i e
listArrayKnot = knot listArray (\x es -> zip [0 .. sizeIn x - 1] es) (\_ k e -> (k, e))

arrayKnot :: (IArray a e, Ix i) => (a i e -> Recipe i (i, e)) -> a i e
arrayKnot = knot array (\x -> map (byOffset x)) (\x _ -> byOffset x)
  where
    byOffset x (i, e) = (offsetIn x i, e)

-- The second argument gives all the elements with their offsets, and the third the one at a position.
knot ::
  forall a i e y. (IArray a e, Ix i) =>
  ((i, i) -> [y] -> a i e) -> (Kept (Extent i) -> [y] -> [(Int, e)]) ->
  (Kept (Extent i) -> Int -> y -> (Int, e)) -> (a i e -> Recipe i y) -> a i e
knot build located locatedAt define
  | hasHeap () = let a = case define (delay a) of Recipe b ys -> build b ys in a
  | isPlain (undefined :: e) = built x fill undefined
  | otherwise = case define (delay (knot build located locatedAt define)) of Recipe b ys -> build b ys
  where
    x = case define (delay undefined) of Recipe b _ -> extent b
    listFor at = case define (fromArray (Array x (Computed at))) of Recipe _ ys -> ys
    fill cells = do
      early <- ST (newBoxed (sizeIn x) Nothing)
      isListed <- ST (newUnboxed (sizeIn x) False)
      isSought <- ST (newUnboxed (sizeIn x) False)
      -- Each element is written with one value only, so these need no order.
      let at k = case readOptional early k Token of
            (_, Just e) -> e
            (_, Nothing) -> runST (ST (readCell isSought k) >>= \isAgain -> if isAgain then outOfOrder else seek k)
          seek :: Int -> ST s e
          seek k = store isSought k True >> case skipTo k (listFor at) of
            Just y | (own, !e) <- locatedAt x k y, own == k -> store early k e >> pure e
            _ -> outOfOrder
          add (k, e) = ST (readCell isListed k) >>= \isTwice ->
            if isTwice
              then fail "an array that refers to itself defines an element twice"
              else store isListed k True >> store early k e >> store cells k e
      mapM_ add (located x (listFor at))

outOfOrder :: ST s a
outOfOrder = fail "an element of this array needs itself, or a later one that cannot be reached alone"

-- The element at a position. It leaves the others unevaluated where the list allows.
skipTo :: Int -> [a] -> Maybe a
skipTo k (Lazy p)
  | canSkip p = findInList (\_ -> True) (skip k p)
  | otherwise = case push (\left ~y -> if left == 0 then Stop y else Next (left - 1)) k p of
      Stop y -> Just y
      Next _ -> Nothing
skipTo _ [] = Nothing
skipTo k (y : ys) = if k == 0 then Just y else skipTo (k - 1) ys

-- For Data.Array's own two functions.
listArrayBoxedKnot :: Ix i => (Array i e -> Recipe i e) -> Array i e
listArrayBoxedKnot = listArrayKnot

arrayBoxedKnot :: Ix i => (Array i e -> Recipe i (i, e)) -> Array i e
arrayBoxedKnot = arrayKnot
