-- Equality, order and enumeration.

infix 4 ==, /=, <, <=, >, >=

class Eq a where
  (==), (/=) :: a -> a -> Bool
  -- Whether the instance is the library's or derived, throughout, and so keeps the laws that a
  -- shortcut needs. Like its kin in other classes, it ignores its argument.
  hasPlainEq :: a -> Bool
  a == b = not (a /= b)
  a /= b = not (a == b)
  hasPlainEq ~_ = False

class Eq a => Ord a where
  compare :: a -> a -> Ordering
  (<), (<=), (>), (>=) :: a -> a -> Bool
  max, min :: a -> a -> a
  hasPlainOrd :: a -> Bool
  compare a b = if a == b then EQ else if a <= b then LT else GT
  a < b = case compare a b of { LT -> True; _ -> False }
  a <= b = case compare a b of { GT -> False; _ -> True }
  a > b = case compare a b of { GT -> True; _ -> False }
  a >= b = case compare a b of { LT -> False; _ -> True }
  max a b = if a <= b then b else a
  min a b = if a <= b then a else b
  hasPlainOrd ~_ = False

-- What a derived `<` does with a field that is not the last.
infixr 6 `orLess`

orLess :: Ordering -> Bool -> Bool
orLess order ~later = case order of { LT -> True; EQ -> later; GT -> False }

class Bounded a where
  minBound, maxBound :: a

class Enum a where
  succ, pred :: a -> a
  toEnum :: Int -> a
  fromEnum :: a -> Int
  enumFrom :: a -> [a]
  enumFromThen, enumFromTo :: a -> a -> [a]
  enumFromThenTo :: a -> a -> a -> [a]
  succ a = toEnum (fromEnum a + 1)
  pred a = toEnum (fromEnum a - 1)
  enumFrom a = map toEnum [fromEnum a ..]
  enumFromThen a b = map toEnum [fromEnum a, fromEnum b ..]
  enumFromTo a z = map toEnum [fromEnum a .. fromEnum z]
  enumFromThenTo a b z = map toEnum [fromEnum a, fromEnum b .. fromEnum z]

-- An instance for `Scalar a`, `Machine a` or `Ieee a` stands for one at each type declared so before it.
class Scalar a

instance Scalar Char
instance Scalar Integer
instance Scalar Int
instance Scalar Int8
instance Scalar Int16
instance Scalar Int32
instance Scalar Int64
instance Scalar Word
instance Scalar Word8
instance Scalar Word16
instance Scalar Word32
instance Scalar Word64

instance Scalar a => Eq a where
  (==) = primEq
  (/=) = primNe
  hasPlainEq ~_ = True

instance Scalar a => Ord a where
  compare a b = if primLt a b then LT else if primEq a b then EQ else GT
  (<) = primLt
  (<=) = primLe
  (>) = primGt
  (>=) = primGe
  hasPlainOrd ~_ = True

instance Bounded Char where
  minBound = '\0'
  maxBound = '\x10ffff'

instance Enum Char where
  succ c = if c == maxBound then error "Prelude.Enum.Char.succ: bad argument" else chr (ord c + 1)
  pred c = if c == minBound then error "Prelude.Enum.Char.pred: bad argument" else chr (ord c - 1)
  toEnum = chr
  fromEnum = ord
  enumFrom a = range a maxBound
  enumFromThen a b = stride a b (if b >= a then maxBound else minBound)
  enumFromTo = range
  enumFromThenTo = stride

ord :: Char -> Int
ord = primConvert

chr :: Int -> Char
chr n
  | primConvert n <= (0x10ffff :: Word) = primConvert n
  | otherwise = error "Prelude.chr: bad argument"

isSpace :: Char -> Bool
isSpace c
  | c <= '\x377' = c == ' ' || (c >= '\t' && c <= '\r') || c == '\xa0'
  | otherwise =
      c == '\x1680' || (c >= '\x2000' && c <= '\x200a') || c == '\x202f' || c == '\x205f'
        || c == '\x3000'

isDigit :: Char -> Bool
isDigit c = c >= '0' && c <= '9'
