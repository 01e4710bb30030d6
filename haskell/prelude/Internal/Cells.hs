-- How an array holds its elements, by their offsets. The caller has checked each offset.
module Internal.Cells where

data Cells e
  = -- `Nothing` is an element that has not been defined.
    Boxed (Block (Maybe e))
  | Whole (Block e)
  | -- The functions say that `e` is `Bool`.
    Bits (Block Word8) (e -> Bool) (Bool -> e)

-- Those that no longer change.
data Elements e
  = BoxedAt (Sealed (Maybe e))
  | WholeAt (Sealed e)
  | BitsAt (Sealed Word8) (Bool -> e)
  | -- For lists and functions, which cannot be stored.
    Computed (Int -> e)

class Unboxed e where
  -- What an element is before it is written.
  blank :: e
  newUnboxed :: Int -> e -> t -> (t, Cells e)
  newUnboxed n e t = case primNewBlock n e t of (t', block) -> (t', Whole block)

instance Machine e => Unboxed e where
  blank = 0

instance Ieee e => Unboxed e where
  blank = 0

instance Unboxed Char where
  blank = '\0'

instance Unboxed (Ptr a) where
  blank = primNullPtr ()

instance Unboxed Bool where
  blank = False
  newUnboxed n e t = case primNewBlock (primShr (n + 7) 3) (if e then 255 else 0) t of
    (t', block) -> (t', Bits block id id)

newBoxed :: Int -> Maybe e -> t -> (t, Cells e)
newBoxed n e t = case primNewBlock n e t of (t', block) -> (t', Boxed block)

readCell :: Cells e -> Int -> t -> (t, e)
readCell (Boxed block) i t = case primReadBlock block i t of (t', e) -> (t', defined e)
readCell (Whole block) i t = primReadBlock block i t
readCell (Bits block _ from) i t = case primReadBlock block (primShr i 3) t of
  (t', byte) -> (t', from (primAnd byte (bitOf i) /= 0))

writeCell :: Cells e -> Int -> e -> t -> (t, ())
writeCell (Boxed block) i e t = primWriteBlock block i (Just e) t
writeCell (Whole block) i e t = primWriteBlock block i e t
writeCell (Bits block to _) i e t = case primReadBlock block (primShr i 3) t of
  (t', byte) ->
    let !new = if to e then primOr byte (bitOf i) else primAnd byte (primComplement (bitOf i))
     in primWriteBlock block (primShr i 3) new t'

bitOf :: Int -> Word8
bitOf i = primShl 1 (primAnd i 7)

defined :: Maybe e -> e
defined = maybe (error "(Array.!): undefined array element") id

-- The cells must not be used again.
sealCells :: Cells e -> t -> (t, Elements e)
sealCells (Boxed block) t = case primSeal block t of (t', sealed) -> (t', BoxedAt sealed)
sealCells (Whole block) t = case primSeal block t of (t', sealed) -> (t', WholeAt sealed)
sealCells (Bits block _ from) t = case primSeal block t of (t', sealed) -> (t', BitsAt sealed from)

elementAt :: Elements e -> Int -> e
elementAt (BoxedAt sealed) i = defined (primIndex sealed i)
elementAt (WholeAt sealed) i = primIndex sealed i
elementAt (BitsAt sealed from) i = from (primAnd (primIndex sealed (primShr i 3)) (bitOf i) /= 0)
elementAt (Computed at) i = at i

-- These two let a copy pass over an element that has not been defined.
optionalAt :: Elements e -> Int -> Maybe e
optionalAt (BoxedAt sealed) i = primIndex sealed i
optionalAt elements i = Just (elementAt elements i)

readOptional :: Cells e -> Int -> t -> (t, Maybe e)
readOptional (Boxed block) i t = primReadBlock block i t
readOptional cells i t = case readCell cells i t of (t', e) -> (t', Just e)

instance Eq (Cells e) where
  Boxed a == Boxed b = primSame a b
  Whole a == Whole b = primSame a b
  Bits a _ _ == Bits b _ _ = primSame a b
  _ == _ = False
