-- The class `Ix`. Derived instances are checked in this module's scope.
module Internal.Index (Ix (..), outOfRange) where

class Ord a => Ix a where
  range :: (a, a) -> [a]
  index :: (a, a) -> a -> Int
  inRange :: (a, a) -> a -> Bool
  rangeSize :: (a, a) -> Int
  -- A program cannot see it.
  unsafeIndex :: (a, a) -> a -> Int
  index b i = if inRange b i then unsafeIndex b i else outOfRange
  unsafeIndex = index
  rangeSize b@(_, high) = if inRange b high then unsafeIndex b high + 1 else 0

outOfRange :: a
outOfRange = error "Error in array index"

instance Machine a => Ix a where
  range (low, high) = [low .. high]
  unsafeIndex (low, _) i = primConvert i - primConvert low
  inRange (low, high) i = low <= i && i <= high

instance Ix Integer where
  range (low, high) = [low .. high]
  unsafeIndex (low, _) i = fromInteger (i - low)
  inRange (low, high) i = low <= i && i <= high

instance Ix Char where
  range (low, high) = [low .. high]
  unsafeIndex (low, _) i = ord i - ord low
  inRange (low, high) i = low <= i && i <= high

deriving instance Ix ()
deriving instance Ix Bool
deriving instance Ix Ordering
deriving instance (Ix a, Ix b) => Ix (a, b)
deriving instance (Ix a, Ix b, Ix c) => Ix (a, b, c)
deriving instance (Ix a, Ix b, Ix c, Ix d) => Ix (a, b, c, d)
deriving instance (Ix a, Ix b, Ix c, Ix d, Ix e) => Ix (a, b, c, d, e)
